package c55.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;

/** Standard output that stops the command when a write fails. A {@code PrintWriter} alone would carry on in silence. */
final class StandardOutput extends FilterOutputStream {
    /** Not an {@code IOException}, so that it passes through writers and is not taken for a failure of another file. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(IOException cause) {
            super(cause.getMessage(), cause);
        }

        /** The reader has seen enough, as {@code head} has. */
        boolean isClosedPipe() {
            return String.valueOf(getMessage()).contains("Broken pipe");
        }
    }

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int first, int count) {
        try {
            out.write(bytes, first, count);
        } catch (IOException failure) {
            throw new Failure(failure);
        }
    }
}

package c55.vectors.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;
import org.apiguardian.api.API;

/** Input that cannot be used. The message gives the file, the place, the cause and the cure. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public static InputException at(Object file, long line, String cause) {
        return new InputException(file + ":" + line + ": " + cause);
    }

    public static InputException reading(Object file, IOException failure) {
        return new InputException(
                file + ": cannot be read: " + reason(failure) + "; check the path and its permissions");
    }

    public static InputException writing(Object file, IOException failure) {
        return new InputException(
                file + ": cannot be written: " + reason(failure) + "; choose a place that you can write to");
    }

    /** A decoder gave up on the file. */
    public static InputException damaged(Object file, Throwable failure) {
        String detail = failure.getMessage() == null || !(failure instanceof IOException)
                ? ""
                : " (" + failure.getMessage() + ")";
        return new InputException(
                file + ": is damaged, cut short or of a kind that is not read" + detail + "; save it again");
    }

    /** Without Java's names. */
    @API(status = INTERNAL)
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return "a file is in the way of the folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "input/output error" : reason.toLowerCase(Locale.ROOT);
    }
}

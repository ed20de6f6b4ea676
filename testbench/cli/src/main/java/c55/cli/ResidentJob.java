package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.io.Caller;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.slf4j.LoggerFactory;

/**
 * One run that has been handed to the resident process. Its folder has the arguments and two named pipes. The caller holds
 * {@code waiting} open for as long as it wants the run. The reply is a status or {@code plain}, and then the two outputs.
 */
record ResidentJob(Path folder, Semaphore free) implements Runnable {
    private static final String PLAIN = "plain\n";
    private static final List<String> FILES = List.of("arguments", "waiting", "reply", "");

    @Override
    public void run() {
        try (InputStream waiting = otherEnd("waiting", Files::newInputStream);
                OutputStream reply = otherEnd("reply", Files::newOutputStream)) {
            byte[] arguments = Files.readAllBytes(folder.resolve("arguments"));
            clear();
            Thread watch = new Thread(() -> awaitEnd(waiting), "c55-caller");
            watch.setDaemon(true);
            watch.start();
            Caller.is(watch::isAlive);
            reply.write(answer(arguments).getBytes(UTF_8));
        } catch (IOException gone) {
            LoggerFactory.getLogger(ResidentJob.class).debug("the caller has gone", gone);
            clear();
        }
    }

    private interface Opening<T> {
        T open(Path pipe) throws IOException;
    }

    /** While the pipe is open both ways, opening it does not wait for a caller that may have gone. */
    @SuppressWarnings("try")
    private <T> T otherEnd(String name, Opening<T> opening) throws IOException {
        try (FileChannel both =
                FileChannel.open(folder.resolve(name), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return opening.open(folder.resolve(name));
        }
    }

    private static void awaitEnd(InputStream waiting) {
        try {
            waiting.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            LoggerFactory.getLogger(ResidentJob.class).debug("the run has ended", closed);
        }
    }

    /** A name that is not UTF-8 is left to a process that has the caller's locale. */
    private String answer(byte[] arguments) {
        String text = new String(arguments, UTF_8);
        if (text.contains("\uFFFD") || !free.tryAcquire()) {
            return PLAIN;
        }
        String[] words = text.split("\0", -1);
        StringWriter out = new StringWriter();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream own = System.err;
        try (PrintStream errors = new PrintStream(err, true, UTF_8)) {
            System.setErr(errors);
            int status = Main.run(
                    new PrintWriter(out), new PrintWriter(errors, true, UTF_8), Arrays.copyOf(words, words.length - 1));
            return status + "\n" + err.toString(UTF_8).replace("\0", "") + "\0"
                    + out.toString().replace("\0", "") + "\0";
        } finally {
            System.setErr(own);
            free.release();
        }
    }

    private void clear() {
        FILES.forEach(name -> folder.resolve(name).toFile().delete());
    }
}

package c55.cli;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks an option whose path is written. Every other path of a command is an input, and is guarded against these. */
@Retention(RetentionPolicy.RUNTIME)
@interface Writes {
    /** Whether the output goes to standard output when no file is named, and so when - is. */
    boolean orStandardOutput() default false;
}

package dev.dhalloperator.cli.frame;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * All that dhallctl knows of its process, so that a test can stand in for it.
 *
 * @param directory the working directory
 * @param terminal whether standard error is a terminal
 * @param terminalOutput whether standard output is one
 */
public record Host(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path directory,
    Map<String, String> environment,
    boolean terminal,
    boolean terminalOutput) {}

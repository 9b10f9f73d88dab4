package evovol.file;

/** A file that was read: its name without a path, and the hash of its bytes. */
public record InputFile(String name, String sha256) {}

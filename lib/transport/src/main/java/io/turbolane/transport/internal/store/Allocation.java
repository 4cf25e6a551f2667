package io.turbolane.transport.internal.store;

import io.turbolane.transport.internal.disk.Linux;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Has the volume set a partial file's space aside ahead of the writes. Writes are then cheaper, the file lies in one
 * piece whatever order its chunks come in, and another program cannot take its room. The lead grows with what has
 * arrived, so a sender cannot fill the volume by naming a size. Used by the thread that writes the file.
 */
final class Allocation {
    private static final int BYTES_PER_BYTE_WRITTEN = 16;

    private final Path file;
    private long limit;
    private long end;

    /** Allocates up to the size, which is 0 for a file that is to grow by its writes alone. */
    Allocation(Path file, long size) {
        this.file = file;
        limit = size;
    }

    /** Allocates for a write that is about to be made, and beyond. Returns the space newly taken, each byte once. */
    long before(long offset, int length) {
        long more = Math.min(limit - end, (long) BYTES_PER_BYTE_WRITTEN * length);
        if (more > 0 && !Linux.allocate(file, end, more)) {
            // The writes will say so if the volume is full.
            limit = end;
            more = 0;
        }
        end += more;
        return more + (offset < limit ? 0 : length);
    }

    /**
     * Gives back what this process, or one that was killed, allocated past a file's end. Nothing may be writing it. A
     * file that is read-only has been sealed, and has nothing there.
     */
    static void trim(Path file, VolumeTraits volume) throws IOException {
        if (volume.allocates() && Files.isWritable(file)) {
            try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                open.setLength(open.length());
            }
        }
    }
}

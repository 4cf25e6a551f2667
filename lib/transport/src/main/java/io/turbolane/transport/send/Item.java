package io.turbolane.transport.send;

import io.netty.buffer.ByteBuf;
import io.turbolane.transport.internal.disk.Positional;
import io.turbolane.transport.internal.disk.Stat;
import io.turbolane.transport.internal.wire.Entry;
import io.turbolane.transport.internal.wire.RangeSet;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * An entry and where it comes from.
 *
 * @param identity the source's {@link Stat#identity} when it was listed
 */
record Item(Entry entry, Path file, long identity, RangeSet holes) {
    static final String CHANGED = "the source changed while it was being read; send it again";

    /** A large file counts for more, which keeps their number within the receiver's limit. */
    private static final int LARGE_WEIGHT = 4096;

    /** The share of the lister's lead that this item takes until it is settled. */
    int weight() {
        int extra = entry.kind() == Entry.Kind.LARGE ? LARGE_WEIGHT + 16 * holes.count() : 0;
        return Math.min(Lister.LEAD, entry.weight() + extra);
    }

    FileChannel open() throws IOException {
        // Opening a pipe that has taken the file's place would block for ever.
        if (!Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .isRegularFile()) {
            throw new IOException(CHANGED);
        }
        return FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    }

    /** Throws unless the source is still what was listed. */
    void requireUnchanged() throws IOException {
        if (Stat.of(file).identity() != identity) {
            throw new IOException(CHANGED);
        }
    }

    /** Appends a range of the file to the buffer. */
    static void read(FileChannel channel, long offset, ByteBuf into, int length) throws IOException {
        if (!Positional.read(channel, offset, into, length)) {
            throw new IOException(CHANGED);
        }
    }
}

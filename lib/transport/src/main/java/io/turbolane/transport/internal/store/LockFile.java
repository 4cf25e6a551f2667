package io.turbolane.transport.internal.store;

import io.turbolane.transport.internal.disk.Digests;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * An empty file in which each name stands for one byte, locked to show other processes that the name is in use. A
 * volume without locks grants all. Thread-safe.
 *
 * <p>The file is removed only under a lock on all of it, and is then given a byte. So a process that opened it just
 * before can tell that its locks there would mean nothing.
 */
final class LockFile implements Closeable {
    private final Path path;
    private final FileChannel channel;

    LockFile(Path path) throws IOException {
        this.path = path;
        channel =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    }

    /** Returns what frees the name again, or null if somebody has it. */
    @Nullable
    Closeable lock(String name) {
        return lock(HexFormat.fromHexDigitsToLong(Digests.name(name), 0, 15), 1);
    }

    private @Nullable Closeable lock(long position, long bytes) {
        try {
            FileLock lock = channel.tryLock(position, bytes, false);
            return lock == null ? null : lock::release;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        } catch (IOException unsupported) {
            return () -> {};
        }
    }

    /** Whether this is no longer the file at its path. While a name is locked, the answer cannot change. */
    boolean isRemoved() {
        try {
            return channel.size() > 0;
        } catch (IOException staleOnNetworkVolume) {
            return true;
        }
    }

    /** Removes the file, unless somebody holds a name or has removed it already. It must be closed next. */
    void removeIfUnused() throws IOException {
        if (lock(0, Long.MAX_VALUE) == null || isRemoved()) {
            return;
        }
        Files.deleteIfExists(path);
        try {
            channel.write(ByteBuffer.allocate(1), 0);
        } catch (IOException volumeIsFull) {
            // Then no other transfer is about to begin either.
            return;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

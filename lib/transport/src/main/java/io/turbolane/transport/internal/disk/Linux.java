package io.turbolane.transport.internal.disk;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import io.turbolane.transport.internal.wire.RangeSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The system calls that Java 17 lacks. Where they cannot be loaded, each does nothing or has a slower way. */
public final class Linux {
    /** What {@link #fileSystem} says of overlayfs. */
    public static final int OVERLAY = 0x794c7630;

    private static final int READ_ONLY_CLOSE_ON_EXEC = 0x80000;
    private static final int WRITE_ONLY_CLOSE_ON_EXEC = 0x80001;
    private static final int FALLOC_KEEP_SIZE = 1;
    private static final int STATFS_BYTES = 256;
    private static final int SEEK_DATA = 3;
    private static final int SEEK_HOLE = 4;
    private static final int ENXIO = 6;
    private static final int FADV_DONTNEED = 4;

    /** Past this many, a file's further holes travel as zeros. */
    private static final int MOST_HOLES = 1 << 20;

    private static final boolean AVAILABLE = load();

    private Linux() {}

    public static boolean available() {
        return AVAILABLE;
    }

    /** The ranges below {@code size} that take no space; none if that cannot be told. */
    public static RangeSet holes(Path file, long size) {
        int fd = open(file, READ_ONLY_CLOSE_ON_EXEC);
        if (fd < 0) {
            return RangeSet.EMPTY;
        }
        RangeSet holes = new RangeSet();
        long start = LibC.lseek(fd, 0, SEEK_HOLE);
        while (start >= 0 && start < size && holes.count() < MOST_HOLES) {
            long data = LibC.lseek(fd, start, SEEK_DATA);
            long end = data < 0 && Native.getLastError() == ENXIO ? size : Math.min(size, data);
            if (end <= start) {
                break;
            }
            holes.add(start, end);
            start = LibC.lseek(fd, end, SEEK_HOLE);
        }
        LibC.close(fd);
        return holes;
    }

    /** The magic number of the file system that holds a path; 0 if that cannot be told. */
    public static int fileSystem(Path path) {
        byte[] statfs = new byte[STATFS_BYTES];
        return AVAILABLE && LibC.statfs(name(path.toString()), statfs) == 0
                ? ByteBuffer.wrap(statfs).order(ByteOrder.nativeOrder()).getInt()
                : 0;
    }

    /** Drops the start of a file, which must have been synced, from the page cache. */
    public static void evict(Path file, long bytes) {
        int fd = bytes > 0 ? open(file, READ_ONLY_CLOSE_ON_EXEC) : -1;
        if (fd >= 0) {
            LibC.posix_fadvise(fd, 0, bytes, FADV_DONTNEED);
            LibC.close(fd);
        }
    }

    /** Sets space aside for a range without changing the file's length; false if the volume cannot. */
    public static boolean allocate(Path file, long offset, long length) {
        int fd = open(file, WRITE_ONLY_CLOSE_ON_EXEC);
        if (fd < 0) {
            return false;
        }
        boolean allocated = LibC.fallocate(fd, FALLOC_KEEP_SIZE, offset, length) == 0;
        LibC.close(fd);
        return allocated;
    }

    /** Makes a link with exactly this target; Java would drop a doubled or trailing slash. */
    public static void link(Path link, String target) throws IOException {
        Path parsed = Path.of(target);
        if (!AVAILABLE || parsed.toString().equals(target)) {
            Files.createSymbolicLink(link, parsed);
        } else if (LibC.symlink(name(target), name(link.toString())) < 0) {
            throw lastError();
        }
    }

    /** A whole file system, held open so that a sync can report every write error since. */
    public static final class Volume implements AutoCloseable {
        private final int fd;
        private final boolean reportsErrors;

        /** Only where {@link #available}. */
        public Volume(Path folder) throws IOException {
            fd = open(folder, READ_ONLY_CLOSE_ON_EXEC);
            if (fd < 0) {
                throw lastError();
            }
            reportsErrors = syncfsReportsErrors(System.getProperty("os.version", ""), fileSystem(folder));
        }

        public void sync() throws IOException {
            if (LibC.syncfs(fd) < 0) {
                throw lastError();
            }
        }

        /** If not, a sync succeeds even though a file's data could not be written. */
        public boolean reportsErrors() {
            return reportsErrors;
        }

        @Override
        public void close() {
            LibC.close(fd);
        }
    }

    /** It does from Linux 5.8 on, but an overlay does not pass on the errors of the file system under it. */
    static boolean syncfsReportsErrors(String release, int fileSystem) {
        return fileSystem != OVERLAY && !release.matches("([0-4]\\.|5\\.[0-7]\\b).*");
    }

    /** Negative on failure. */
    private static int open(Path path, int flags) {
        return AVAILABLE ? LibC.open(name(path.toString()), flags) : -1;
    }

    private static IOException lastError() {
        return new IOException(LibC.strerror(Native.getLastError()));
    }

    private static byte[] name(String path) {
        return (path + '\0').getBytes(StandardCharsets.UTF_8);
    }

    private static boolean load() {
        try {
            if (Platform.isLinux() && Platform.is64Bit()) {
                Native.register(LibC.class, Platform.C_LIBRARY_NAME);
                return true;
            }
            return false;
        } catch (LinkageError unavailable) {
            return false;
        }
    }

    private static final class LibC {
        static native int open(byte[] path, int flags);

        static native int close(int fd);

        static native long lseek(int fd, long offset, int whence);

        static native int fallocate(int fd, int mode, long offset, long length);

        static native int statfs(byte[] path, byte[] result);

        static native int syncfs(int fd);

        static native int symlink(byte[] target, byte[] link);

        static native int posix_fadvise(int fd, long offset, long length, int advice);

        static native String strerror(int number);
    }
}

package io.turbolane.transport.internal.store;

import io.turbolane.transport.internal.disk.Digests;
import io.turbolane.transport.internal.disk.Stat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's own folder inside the output folder, which exists only while there is something in it. It holds
 * partial files with their records, a staging folder for each running transfer, and a {@link LockFile}. Thread-safe.
 */
final class StateFolder {
    static final String NAME = ".turbolane";

    private static final String LOCK = "lock";
    private static final String STAGING = "staging-";
    private static final String PARTIAL = "partial-";
    private static final String RECORD = ".record";
    private static final int MOST_TRIES = 50;

    /** Each lock is compared with all others, so a transfer's further names are guarded within this process only. */
    private static final int LOCKS_PER_TRANSFER = 1024;

    private final Path folder;
    private final Duration keepPartialsFor;
    private final Set<Path> partialsInUse = ConcurrentHashMap.newKeySet();

    /** Locks alone do not tell these from dead ones, as a volume may have none. */
    private final Set<Path> stagingsInUse = ConcurrentHashMap.newKeySet();

    private @Nullable LockFile locks;
    private int users;

    StateFolder(Path folder, Duration keepPartialsFor) {
        this.folder = folder;
        this.keepPartialsFor = keepPartialsFor;
    }

    /** Makes a staging folder. Another process may be removing the state folder at that moment, so it tries again. */
    synchronized Staging enter() throws IOException {
        OutputFolder.create(Objects.requireNonNull(folder.getParent()));
        for (int tries = 1; ; tries++) {
            try {
                return stage();
            } catch (NoSuchFileException | FileAlreadyExistsException | LockFileLost raced) {
                if (tries == MOST_TRIES) {
                    throw raced;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(tries));
            }
        }
    }

    private Staging stage() throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectory(folder, Attributes.permissions(0700));
        }
        LockFile open = locks == null ? new LockFile(folder.resolve(LOCK)) : locks;
        locks = open;
        users++;
        String name = STAGING + Long.toHexString(ThreadLocalRandom.current().nextLong());
        Staging staging = new Staging(open, folder.resolve(name));
        stagingsInUse.add(staging.folder);
        try {
            if (!staging.lock(name + "/") || open.isRemoved()) {
                throw new LockFileLost();
            }
            Files.createDirectory(staging.folder);
            return staging;
        } catch (IOException e) {
            staging.close();
            throw e;
        }
    }

    /** The place for a name's partial file, kept from expiry until it is given back; null if it is taken. */
    synchronized @Nullable Path takePartial(String key) {
        Path data = folder.resolve(PARTIAL + Digests.name(key));
        return partialsInUse.add(data) ? data : null;
    }

    void giveBack(Path partial) {
        partialsInUse.remove(partial);
    }

    static Path recordOf(Path partial) {
        return partial.resolveSibling(partial.getFileName() + RECORD);
    }

    void sweep() throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Staging own = enter()) {
            for (Path path : list(folder)) {
                String name = path.getFileName().toString();
                if (name.startsWith(STAGING) && !stagingsInUse.contains(path) && own.lock(name + "/")) {
                    delete(path);
                } else if (name.startsWith(PARTIAL)) {
                    expire(folder.resolve(name.replace(RECORD, "")));
                }
            }
        }
    }

    private synchronized void expire(Path partial) throws IOException {
        // A record without data is left by a kill between a file's rename and its record's removal.
        Instant oldestKept = Files.exists(partial) ? Instant.now().minus(keepPartialsFor) : Instant.MAX;
        List<Path> pair = List.of(recordOf(partial), partial);
        for (Path path : pair) {
            Stat stat = Stat.ifPresent(path);
            if (partialsInUse.contains(partial)
                    || (stat != null && stat.modified().isAfter(oldestKept))) {
                return;
            }
        }
        for (Path path : pair) {
            Files.deleteIfExists(path);
        }
    }

    private synchronized void leave() throws IOException {
        if (--users > 0) {
            return;
        }
        try (LockFile open = Objects.requireNonNull(locks)) {
            locks = null;
            if (!list(folder).equals(List.of(folder.resolve(LOCK)))) {
                return;
            }
            open.removeIfUnused();
        }
        try {
            Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException anotherProcessCameIn) {
            return;
        }
    }

    private static List<Path> list(Path path) throws IOException {
        try (Stream<Path> children = Files.list(path)) {
            return children.toList();
        } catch (NoSuchFileException gone) {
            return List.of();
        }
    }

    private static void delete(Path staging) throws IOException {
        for (Path file : list(staging)) {
            Files.deleteIfExists(file);
        }
        Files.deleteIfExists(staging);
    }

    /** Lasts only if another program has written to the file, or locks all of it. */
    private static final class LockFileLost extends IOException {
        private static final long serialVersionUID = 1;

        LockFileLost() {
            super("the lock file is not empty, or another program holds it; delete " + NAME + "/" + LOCK);
        }
    }

    /** One transfer's folder for files on their way to a final name, and its locks. */
    final class Staging implements AutoCloseable {
        final Path folder;
        private final LockFile lockFile;
        private final List<Closeable> held = new ArrayList<>();
        private final AtomicLong names = new AtomicLong();

        private Staging(LockFile lockFile, Path folder) {
            this.lockFile = lockFile;
            this.folder = folder;
        }

        Path newFile() {
            return folder.resolve(Long.toString(names.incrementAndGet()));
        }

        /** Locks a name until this is closed; false if somebody has it. */
        synchronized boolean lock(String name) {
            if (held.size() >= LOCKS_PER_TRANSFER) {
                return true;
            }
            Closeable lock = lockFile.lock(name);
            return lock != null && held.add(lock);
        }

        @Override
        public void close() throws IOException {
            try {
                delete(folder);
            } finally {
                stagingsInUse.remove(folder);
                try {
                    unlock();
                } finally {
                    leave();
                }
            }
        }

        private synchronized void unlock() throws IOException {
            for (Closeable lock : held) {
                lock.close();
            }
        }
    }
}

package io.turbolane.transport.send;

import io.turbolane.transport.Fault;
import io.turbolane.transport.TransferException;
import io.turbolane.transport.internal.disk.Names;
import io.turbolane.transport.internal.disk.Stat;
import io.turbolane.transport.internal.net.Causes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The paths that a request names, checked. */
record Sources(List<Root> roots, Excludes excludes, boolean confined) {
    /**
     * One named path.
     *
     * @param name what it is called at the receiver
     * @param path where it really is, with links resolved
     */
    record Root(String name, Path path, Stat stat) {}

    /** Blocks, and throws if a path is missing, outside the source roots, or shares its name with another. */
    static Sources of(SendRequest request) {
        if (request.paths.isEmpty()) {
            throw invalid("there is nothing to send: name a file or a folder");
        }
        Map<String, Root> byName = new LinkedHashMap<>();
        for (Path path : request.paths) {
            Root root = root(path, request.sourceRoots, request.paths.size() == 1);
            Root other = byName.putIfAbsent(root.name(), root);
            if (other != null && !other.path().equals(root.path())) {
                throw invalid("destination clash: " + other.path() + " and " + path + " would both arrive as '"
                        + root.name() + "'; send them apart, or rename one");
            }
        }
        return new Sources(List.copyOf(byName.values()), request.excludes, !request.sourceRoots.isEmpty());
    }

    private static Root root(Path path, List<Path> sourceRoots, boolean alone) {
        try {
            Path real = path.toRealPath();
            if (!sourceRoots.isEmpty() && !isUnder(real, sourceRoots)) {
                throw new TransferException(Fault.FORBIDDEN_PATH, path + " leads outside the source roots");
            }
            String typed = String.valueOf(path.getFileName());
            Path name = Set.of("", ".", "..").contains(typed) ? real.getFileName() : path.getFileName();
            Stat stat = Stat.of(real);
            if (name == null) {
                throw invalid("cannot send " + path + ": it has no name to arrive under; name the folders in it");
            }
            if (!stat.isFile() && !stat.isFolder()) {
                throw invalid("cannot send " + path + ": it is a special file, not a regular file or a folder");
            }
            if (alone && stat.isFile() && !Files.isReadable(real)) {
                // A plain receiver would have truncated its copy by the time that the first read failed.
                throw new AccessDeniedException(path.toString());
            }
            if (!Lister.isText(name)) {
                throw invalid("cannot send " + path + ": " + Lister.NOT_TEXT);
            }
            return new Root(name.toString(), real, stat);
        } catch (IOException e) {
            throw new TransferException(Fault.INVALID_REQUEST, "cannot read " + path + ": " + Causes.describe(e), e);
        }
    }

    private static boolean isUnder(Path real, List<Path> sourceRoots) throws IOException {
        for (Path root : sourceRoots) {
            if (Files.exists(root) && real.startsWith(root.toRealPath())) {
                return true;
            }
        }
        return false;
    }

    Root first() {
        return roots.get(0);
    }

    boolean isOneFile() {
        return roots.size() == 1 && first().stat().isFile();
    }

    /** Is the same for two requests that name the same paths. */
    String digest() {
        StringBuilder all = new StringBuilder();
        roots.forEach(root -> all.append(root.path()).append('\0'));
        return Names.tag(all.toString());
    }

    private static TransferException invalid(String message) {
        return new TransferException(Fault.INVALID_REQUEST, message);
    }
}

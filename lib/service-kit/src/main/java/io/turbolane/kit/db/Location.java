package io.turbolane.kit.db;

import io.turbolane.kit.Settings;
import io.turbolane.transport.TransferException;
import io.turbolane.transport.security.TextFile;
import java.nio.file.Path;
import java.util.Map;

/** Where a service's database is, and the driver options to reach it with. */
final class Location {
    final Dialect dialect;
    final String url;
    final String user;
    final String password;
    final Map<String, String> options;

    private Location(Dialect dialect, String url, String user, String password, Map<String, String> options) {
        this.user = user;
        this.password = password;
        this.dialect = dialect;
        this.url = url;
        this.options = options;
    }

    /** A commit is on disk before it returns, and readers do not wait for the writer. */
    static Location sqlite(Path file) {
        return new Location(
                Dialect.SQLITE,
                "jdbc:sqlite:" + file.toUri(),
                "",
                "",
                Map.of("journal_mode", "WAL", "synchronous", "FULL", "busy_timeout", "10000", "foreign_keys", "true"));
    }

    /**
     * The time-outs turn a server that has gone silent into an error, and one that a failover made read-only is
     * refused. Options in the URL outrank these.
     */
    static Location postgresql(String url, String service, Settings settings) {
        if (!url.startsWith("jdbc:postgresql://")) {
            throw Settings.invalid("TURBOLANE_DB_URL", "must start with jdbc:postgresql://, or be unset for SQLite");
        }
        if (url.matches("(?i).*[?&]password=.*|[^?]*@.*")) {
            throw Settings.invalid("TURBOLANE_DB_URL", "holds a password; put it in TURBOLANE_DB_PASSWORD_FILE");
        }
        return new Location(
                Dialect.POSTGRESQL,
                url,
                settings.text("TURBOLANE_DB_USER").orElse("turbolane"),
                password(settings),
                Map.of(
                        "ApplicationName",
                        "turbolane-" + service,
                        "connectTimeout",
                        "5",
                        "socketTimeout",
                        "30",
                        "targetServerType",
                        "primary"));
    }

    private static String password(Settings settings) {
        String variable = "TURBOLANE_DB_PASSWORD_FILE";
        try {
            return settings.path(variable).map(TextFile::read).orElse("").strip();
        } catch (TransferException unreadable) {
            throw Settings.invalid(variable, "cannot be used: " + unreadable.getMessage());
        }
    }
}

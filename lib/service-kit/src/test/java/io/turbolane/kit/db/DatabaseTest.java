package io.turbolane.kit.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.configuration.ConfigurationException;
import io.turbolane.kit.Settings;
import io.turbolane.testkit.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DatabaseTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @EnumSource
    void keepsWhatWasCommittedAndNothingElse(Dialect dialect) {
        Settings settings = Settings.of(variables(dialect));
        try (Database database = Database.open(settings, "first")) {
            database.write(sql -> add(sql, "kept"));
            assertThatThrownBy(() -> database.write(sql -> add(sql, "undone") + add(sql, "kept")))
                    .isInstanceOf(DatabaseException.class);
            assertThatThrownBy(() -> database.write(sql -> add(sql, "abandoned") / 0))
                    .isInstanceOf(ArithmeticException.class);
        }
        try (Database database = Database.open(settings, "first")) {
            assertThat(notes(database)).containsExactly("kept");
        }
    }

    @ParameterizedTest
    @EnumSource
    void refusesTablesOfANewerVersion(Dialect dialect) {
        Settings settings = Settings.of(variables(dialect));
        try (Database database = Database.open(settings, "first")) {
            database.write(sql -> sql.update("INSERT INTO first_schema_history"
                    + " (installed_rank, version, description, type, script, installed_by, execution_time, success)"
                    + " VALUES (99, '99', 'future', 'SQL', 'V99__future.sql', 'test', 0, true)"));
        }

        assertThatThrownBy(() -> Database.open(settings, "first")).hasMessageContaining("newer TurboLane");
    }

    @Test
    void aSqliteTransactionHoldsTheWriteLockFromItsStart() throws SQLException {
        Path file = dir.resolve("first.db");
        try (Database database = Database.open(Settings.of(Map.of("TURBOLANE_STATE_DIR", dir.toString())), "first");
                Connection shell = DriverManager.getConnection("jdbc:sqlite:" + file + "?busy_timeout=0")) {
            database.write(sql -> {
                sql.list("SELECT note FROM first_notes", row -> row.getString(1));
                assertThatThrownBy(() -> add(new Sql(shell), "in between")).hasMessageContaining("SQLITE_BUSY");
                return add(sql, "kept");
            });

            assertThat(notes(database)).containsExactly("kept");
        }
    }

    @Test
    void everySqliteConnectionSyncsItsCommits() {
        try (Database database = Database.open(Settings.of(variables(Dialect.SQLITE)), "first")) {
            List<String> modes = database.read(sql -> sql.list(
                    "SELECT journal_mode || ' ' || synchronous FROM pragma_journal_mode, pragma_synchronous",
                    row -> row.getString(1)));

            assertThat(modes).containsExactly("wal 2");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void sqliteLeavesNoCopyOfItsLibraryForAKillToStrand() throws IOException {
        Database.open(Settings.of(variables(Dialect.SQLITE)), "first").close();

        assertThat(Files.readAllLines(Path.of("/proc/self/maps")))
                .filteredOn(mapping -> mapping.contains("libsqlitejdbc"))
                .isNotEmpty()
                .allMatch(mapping -> mapping.endsWith("(deleted)"));
    }

    @Test
    void replicasOfTwoServicesMayStartAtOnceOnOneEmptyDatabase() throws Exception {
        Settings settings = Settings.of(variables(Dialect.POSTGRESQL));
        List<Callable<Integer>> starts = Stream.of("first", "second", "first", "second")
                .<Callable<Integer>>map(service -> () -> {
                    try (Database database = Database.open(settings, service)) {
                        return database.write(sql -> sql.update(
                                "INSERT INTO " + service + "_notes VALUES (?)",
                                UUID.randomUUID().toString()));
                    }
                })
                .toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Integer> start : threads.invokeAll(starts)) {
                assertThat(start.get()).isOne();
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void ridesOutARestartOfTheServer() {
        try (Database database = Database.open(Settings.of(variables(Dialect.POSTGRESQL)), "first")) {
            database.write(sql -> add(sql, "before"));

            TestPostgres.shared().stop();
            try {
                assertThat(database.health().getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);
            } finally {
                TestPostgres.shared().start();
            }

            assertThat(notes(database)).containsExactly("before");
        }
    }

    @Test
    void aStartingServiceWaitsForAServerThatWentDownAfterTheMigration() {
        try (Database database = Database.open(Settings.of(variables(Dialect.POSTGRESQL)), "first")) {
            TestPostgres.shared().stop();
            AtomicInteger tries = new AtomicInteger();

            List<String> notes = database.atStart(() -> {
                if (tries.incrementAndGet() == 2) {
                    TestPostgres.shared().start();
                }
                return notes(database);
            });

            assertThat(notes).isEmpty();
            assertThat(tries).hasValue(2);
        }
    }

    @Test
    void aServerThatTakesNoWritesIsNotKeptInThePool() throws IOException, SQLException {
        Map<String, String> variables = variables(Dialect.POSTGRESQL);
        try (Database database = Database.open(Settings.of(variables), "first");
                Connection shell = DriverManager.getConnection(
                        variables.get("TURBOLANE_DB_URL"),
                        variables.get("TURBOLANE_DB_USER"),
                        Files.readString(Path.of(variables.get("TURBOLANE_DB_PASSWORD_FILE")))
                                .strip())) {
            String readOnly = "ALTER DATABASE " + shell.getCatalog() + " SET default_transaction_read_only = ";

            new Sql(shell).update(readOnly + "on");
            assertThat(database.health().getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);

            new Sql(shell).update(readOnly + "off");
            database.write(sql -> add(sql, "promoted"));
            assertThat(notes(database)).containsExactly("promoted");
        }
    }

    @Test
    void theServerGivesUpAStatementBeforeTheDriverDoes() {
        try (Database database = Database.open(Settings.of(variables(Dialect.POSTGRESQL)), "first")) {
            List<Integer> millis = database.read(sql ->
                    sql.list("SELECT setting FROM pg_settings WHERE name = 'statement_timeout'", row -> row.getInt(1)));

            assertThat(millis).singleElement().matches(limit -> limit > 0 && limit < 30_000);
        }
    }

    @Test
    void namesAWrongPasswordAtOnce() throws IOException {
        Map<String, String> variables = new HashMap<>(variables(Dialect.POSTGRESQL));
        variables.put(
                "TURBOLANE_DB_PASSWORD_FILE",
                Files.writeString(dir.resolve("password"), "not-it").toString());

        assertThatThrownBy(() -> Database.open(Settings.of(variables), "first"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("password authentication failed")
                .hasMessageNotContaining("not-it");
    }

    @Test
    void refusesAPasswordInTheUrl() {
        Settings settings =
                Settings.of(Map.of("TURBOLANE_DB_URL", "jdbc:postgresql://127.0.0.1:1/db?password=hunter2"));

        assertThatThrownBy(() -> Database.open(settings, "first"))
                .hasMessageContaining("TURBOLANE_DB_PASSWORD_FILE")
                .hasMessageNotContaining("hunter2");
    }

    private Map<String, String> variables(Dialect dialect) {
        return dialect == Dialect.SQLITE
                ? Map.of(
                        "TURBOLANE_STATE_DIR", dir.resolve("a state? of 100% é").toString())
                : TestPostgres.shared().newDatabase();
    }

    private static int add(Sql sql, String note) {
        return sql.update("INSERT INTO first_notes VALUES (?)", note);
    }

    private static List<String> notes(Database database) {
        return database.read(sql -> sql.list("SELECT note FROM first_notes", row -> row.getString(1)));
    }
}

package io.turbolane.kit.db;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import java.sql.SQLException;
import java.time.Duration;

/** Sets up the pool. A connection is tried each time it is borrowed, so one that a restart broke is never used. */
final class ConnectionPool {
    private static final int SIZE = 8;
    private static final int TIMEOUT_SECONDS = 5;

    /**
     * A replica that freezes inside a transaction must not keep its rows from the others, nor one that vanishes its
     * connections. A statement must end before the driver's time-out, as the server would go on with it.
     */
    private static final String SERVER_LIMITS = "SET idle_in_transaction_session_timeout = '10s';"
            + " SET statement_timeout = '25s'; SET tcp_user_timeout = '10s';"
            + " SET tcp_keepalives_idle = '60s'; SET tcp_keepalives_interval = '10s'";

    private ConnectionPool() {}

    static AgroalDataSource open(Location location) {
        try {
            return AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                    .connectionPoolConfiguration(pool -> pool.maxSize(SIZE)
                            .acquisitionTimeout(Duration.ofSeconds(TIMEOUT_SECONDS))
                            .validateOnBorrow(true)
                            .connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(TIMEOUT_SECONDS))
                            .connectionFactoryConfiguration(connections(location))));
        } catch (SQLException failure) {
            throw new DatabaseException(failure);
        }
    }

    private static AgroalConnectionFactoryConfigurationSupplier connections(Location location) {
        AgroalConnectionFactoryConfigurationSupplier connections =
                new AgroalConnectionFactoryConfigurationSupplier().jdbcUrl(location.url);
        location.options.forEach(connections::jdbcProperty);
        if (location.dialect == Dialect.SQLITE) {
            return connections.connectionProviderClassName("org.sqlite.JDBC");
        }
        return connections
                .connectionProviderClassName("org.postgresql.Driver")
                .principal(new NamePrincipal(location.user))
                .credential(new SimplePassword(location.password))
                .initialSql(SERVER_LIMITS);
    }
}

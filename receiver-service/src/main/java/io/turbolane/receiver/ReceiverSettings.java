package io.turbolane.receiver;

import io.netty.util.NetUtil;
import io.turbolane.client.ServiceAddress;
import io.turbolane.kit.Settings;
import io.turbolane.transport.receive.ReceiverConfig;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The receiver's part of docs/configuration.md.
 *
 * @param advertisedDataPort 0 for the port listened on
 * @param advertisedApiPort 0 for the port listened on
 */
record ReceiverSettings(
        Path outputDir,
        Path stateDir,
        List<Path> protectedPaths,
        String dataHost,
        int dataPort,
        String advertisedHost,
        int advertisedDataPort,
        int advertisedApiPort,
        int maxTransfers,
        Duration keepPartials) {

    static ReceiverSettings of(Settings settings) {
        String dataHost = settings.text("TURBOLANE_DATA_HOST").orElse(settings.apiHost());
        List<Path> protectedPaths = new ArrayList<>(settings.privatePaths());
        for (String variable : List.of("TURBOLANE_TLS_CERT", "TURBOLANE_READY_FILE")) {
            settings.path(variable).ifPresent(protectedPaths::add);
        }
        return new ReceiverSettings(
                settings.path("TURBOLANE_OUTPUT_DIR").orElse(Path.of("received").toAbsolutePath()),
                settings.stateDir(),
                protectedPaths,
                dataHost,
                settings.port("TURBOLANE_DATA_PORT", 9000),
                advertisedHost(settings, dataHost),
                settings.port("TURBOLANE_ADVERTISED_DATA_PORT", 0),
                settings.port("TURBOLANE_ADVERTISED_API_PORT", 0),
                settings.number("TURBOLANE_MAX_TRANSFERS", ReceiverConfig.DEFAULT_MAX_TRANSFERS, 1, 10_000),
                settings.duration(
                        "TURBOLANE_KEEP_PARTIALS", ReceiverConfig.DEFAULT_KEEP_PARTIALS, Duration.ofSeconds(1)));
    }

    /** Where the command line keeps its key and tokens, so that {@code turbolane token} works on the state folder. */
    Path identityDir() {
        return stateDir.resolve("identity");
    }

    private static String advertisedHost(Settings settings, String dataHost) {
        String variable = "TURBOLANE_ADVERTISED_HOST";
        String host = "";
        try {
            host = settings.text(variable).orElse(dataHost);
            InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
            if (literal != null && literal.isAnyLocalAddress()) {
                host = InetAddress.getLocalHost().getHostName();
            }
            return ServiceAddress.parse(new ServiceAddress(host, 1).toString()).host();
        } catch (UnknownHostException unnamed) {
            throw Settings.invalid(variable, "must be set, as this machine's own name does not resolve");
        } catch (IllegalArgumentException malformed) {
            throw Settings.invalid(
                    variable, "is '" + host + "', not a host name (without underscores) or an address without a port");
        }
    }
}

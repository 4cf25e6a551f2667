package io.turbolane.client;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a service's API listens. An IPv6 literal is kept without brackets. */
public record ServiceAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[\\w.-]+):(\\d{1,5})");

    public ServiceAddress {
        if (host.startsWith("[") && host.endsWith("]")) {
            host = host.substring(1, host.length() - 1);
        }
        if (host.isBlank()) {
            throw new IllegalArgumentException("the host is empty");
        }
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("port " + port + " is not between 1 and 65535");
        }
        requireDialable(host);
    }

    /** gRPC puts the host in a URI, whose rules are stricter than those of DNS. */
    private static void requireDialable(String host) {
        try {
            new URI(null, host, null, null).parseServerAuthority();
        } catch (URISyntaxException unfit) {
            throw new IllegalArgumentException(
                    "gRPC cannot dial the host '" + host + "'; use its address, or a name of letters, digits, - and .",
                    unfit);
        }
    }

    /** Reads {@code HOST:PORT} or {@code [IPV6]:PORT}. */
    public static ServiceAddress parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not HOST:PORT or [IPV6]:PORT");
        }
        return new ServiceAddress(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    /** Whether the host is {@code localhost} or a loopback literal. No name is looked up. */
    public static boolean isLoopback(String host) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
        return literal == null ? host.equalsIgnoreCase("localhost") : literal.isLoopbackAddress();
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}

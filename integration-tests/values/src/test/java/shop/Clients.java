package shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static library.Peer.text;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jsonwebtoken.Jwts;
import io.jsonwebtoken.io.Decoders;
import jakarta.mail.Session;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.KeyStore;
import java.sql.DriverManager;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Properties;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLSocketFactory;
import library.Peer;
import library.security.Vault;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.apache.commons.net.imap.IMAPClient;
import org.json.JSONObject;
import org.yaml.snakeyaml.Yaml;

/** Has real clients fail while they hold a secret, which no variable of this program has. */
public final class Clients {
  private static final String HOST = "127.0.0.1";

  private Clients() {}

  public static void main(String[] args) {
    databases();
    web();
    mail();
    keys();
    parsers();
  }

  private static void databases() {
    // It asks for the password as plain text.
    String asks = "R\0\0\0\b\0\0\0\3";
    String postgres = "jdbc:postgresql://" + HOST + ":%d/shop?sslmode=disable";
    Entries.print(
        "postgres",
        () -> DriverManager.getConnection(postgres.formatted(Peer.start("", asks)), "ada", text()));
    Entries.print(
        "postgres properties",
        () ->
            new org.postgresql.Driver()
                .connect(postgres.formatted(Peer.start("", asks)), with("password")));
    Entries.print(
        "h2",
        () ->
            DriverManager.getConnection(
                "jdbc:h2:tcp://" + HOST + ":" + Peer.start("") + "/shop", "ada", text()));
  }

  private static Properties with(String name) {
    Properties all = new Properties();
    all.putAll(java.util.Map.of("user", "ada", name, text()));
    return all;
  }

  private static String address() {
    return "http://" + HOST + ":" + Peer.start("", "nonsense\r\n\r\n") + "/orders";
  }

  private static void web() {
    Entries.print("jdk header", () -> HttpRequest.newBuilder().header("X-Api-Key", text() + "\n"));
    Entries.print(
        "okhttp header", () -> new Request.Builder().header("Authorization", text() + "\n"));
    Entries.print(
        "jdk http",
        () ->
            HttpClient.newHttpClient()
                .send(
                    HttpRequest.newBuilder(URI.create(address()))
                        .header("Authorization", text())
                        .build(),
                    HttpResponse.BodyHandlers.ofString()));
    Entries.print(
        "okhttp",
        () -> send(new Request.Builder().url(address()).header("Authorization", text()).build()));
    Entries.print(
        "tls",
        () -> {
          try (var socket =
              SSLSocketFactory.getDefault().createSocket(HOST, Peer.start("", "no TLS here"))) {
            socket.getOutputStream().write(text().getBytes(UTF_8));
            return socket;
          }
        });
  }

  private static Object send(Request request) throws Exception {
    return new OkHttpClient().newCall(request).execute();
  }

  private static void mail() {
    Entries.print(
        "imap",
        () -> {
          IMAPClient client = new IMAPClient();
          client.connect(HOST, Peer.start("* OK ready\r\n"));
          return client.login("ada", text());
        });
    Entries.print(
        "smtp",
        () -> {
          int port = Peer.start("220 ready\r\n", "250-hello\r\n250 AUTH PLAIN\r\n", "535 no\r\n");
          Properties settings = new Properties();
          settings.put("mail.smtp.localhost", "localhost");
          Session.getInstance(settings).getTransport("smtp").connect(HOST, port, "ada", text());
          return port;
        });
  }

  private static void keys() {
    Entries.print("jjwt key", () -> Decoders.BASE64.decode(text()));
    Entries.print("jjwt token", () -> Jwts.parser().json(new NoJson()).build().parse(text()));
    Entries.print("base64", () -> Base64.getDecoder().decode(text()));
    Entries.print("hex", () -> HexFormat.of().parseHex(text()));
    Entries.print(
        "key store",
        () -> {
          KeyStore.getInstance("PKCS12")
              .load(new ByteArrayInputStream(new byte[] {48, 3, 2, 1, 3}), text().toCharArray());
          return "loaded";
        });
    Entries.print(
        "cipher",
        () -> {
          Cipher.getInstance("AES/GCM/NoPadding")
              .init(Cipher.ENCRYPT_MODE, new SecretKeySpec(text().getBytes(UTF_8), "AES"));
          return "ready";
        });
    Entries.print("vault", () -> Vault.open(text()));
  }

  /** jjwt wants a parser of JSON before it looks at a token. */
  private static final class NoJson
      extends io.jsonwebtoken.io.AbstractDeserializer<java.util.Map<String, ?>> {
    @Override
    protected java.util.Map<String, ?> doDeserialize(java.io.Reader reader) {
      return java.util.Map.of();
    }
  }

  private static void parsers() {
    Entries.print("org.json", () -> new JSONObject("{\"password\":\"" + text() + "\\x\"}"));
    Entries.print("nameless", () -> org.h2.util.StringUtils.parseUInt31(text(), 0, 9));
    Entries.print("yaml", () -> new Yaml().load(new StringReader(settings("\n\tport: 1\n"))));
    Entries.print(
        "yaml as a string", () -> new Yaml().loadAs(settings("\nport: x\n"), Integer.class));
    Entries.print("format", () -> String.format(template(), text(), "x"));
    ObjectMapper mapper = new ObjectMapper();
    Entries.print(
        "first request",
        () ->
            mapper
                .readTree(
                    body("{\"user\":\"" + "a".repeat(200) + "\",\"word\":\"" + text() + "\"}"))
                .size());
    Entries.print(
        "second request", () -> mapper.readTree(body("{\"user\":\"" + "a".repeat(190) + "\",}")));
    Entries.print("after a key", () -> mapper.readTree(afterLongSecret("privateKey")));
    Entries.print("position after a key", () -> charAfter(afterLongSecret("privateKey")));
  }

  private static String settings(String rest) {
    return "user: ada\npassword: " + text() + rest;
  }

  private static String template() {
    return "password=%s port=%d";
  }

  private static ByteArrayInputStream body(String json) {
    return new ByteArrayInputStream(json.getBytes(UTF_8));
  }

  private static String afterLongSecret(String name) {
    return "{\"" + name + "\":\"" + "QUJD".repeat(400) + text() + "\",}";
  }

  private static int charAfter(String json) {
    int at = json.length() - 1;
    return 1 / (json.charAt(at) - '}');
  }
}

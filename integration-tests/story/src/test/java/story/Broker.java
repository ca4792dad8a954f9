package story;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;

/** Kafka on loopback. Spring's {@code EmbeddedKafkaKraftBroker} would listen on every interface. */
final class Broker implements AutoCloseable {
  final String address;
  private final KafkaRaftServer server;

  Broker(Path folder) throws IOException {
    // Below the ports that the system hands out, so that no other test takes them meanwhile.
    int port = freePort(20_000 + (int) (ProcessHandle.current().pid() % 5_000) * 2);
    address = "127.0.0.1:" + port;
    String controller = "127.0.0.1:" + freePort(port + 1);
    Properties set = new Properties();
    set.put("node.id", "1");
    set.put("process.roles", "broker,controller");
    set.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    set.put("controller.listener.names", "CONTROLLER");
    set.put("controller.quorum.voters", "1@" + controller);
    set.put("log.dirs", folder.resolve("data").toString());
    set.put("log.cleaner.dedupe.buffer.size", "2097152");
    set.put("offsets.topic.num.partitions", "1");
    set.put("offsets.topic.replication.factor", "1");
    set.put("group.initial.rebalance.delay.ms", "0");
    Path file = folder.resolve("kafka.properties");
    try (Writer out = Files.newBufferedWriter(file)) {
      set.store(out, null);
    }
    StorageTool.execute(
        new String[] {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file},
        new PrintStream(OutputStream.nullOutputStream()));
    server = new KafkaRaftServer(KafkaConfig.fromProps(set), Time.SYSTEM);
    server.startup();
  }

  private static int freePort(int first) throws IOException {
    try (ServerSocket probe = new ServerSocket(first, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (BindException taken) {
      return freePort(first + 1);
    }
  }

  void send(String topic, String... messages) throws Exception {
    StringSerializer text = new StringSerializer();
    try (var producer = new KafkaProducer<>(Map.of("bootstrap.servers", address), text, text)) {
      for (String message : messages) {
        producer.send(new ProducerRecord<>(topic, message)).get();
      }
    }
  }

  @Override
  public void close() {
    server.shutdown();
  }
}

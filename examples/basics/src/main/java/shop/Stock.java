package shop;

import dev.rootcause.Report;
import dev.rootcause.otel.Spans;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;

/** What the shop has on its shelves. */
final class Stock {
  private static final String TAKE = "UPDATE stock SET items = items - ? WHERE sku = ?";

  private final Tracer tracer;
  private final Connection db;

  private Stock(Tracer tracer, Connection db) {
    this.tracer = tracer;
    this.db = db;
  }

  static Stock create(Tracer tracer, Connection db) throws SQLException {
    try (Statement sql = db.createStatement()) {
      sql.execute(
          "CREATE TABLE stock(sku VARCHAR, items INT CONSTRAINT in_stock CHECK items >= 0)");
      sql.execute("INSERT INTO stock VALUES ('A-113', 2)");
    }
    return new Stock(tracer, db);
  }

  void reserve(String sku, int quantity) {
    SpanBuilder span = tracer.spanBuilder("reserve").setAttribute("sku", sku);
    Spans.inSpan(span, () -> take(sku, quantity));
  }

  private void take(String sku, int quantity) {
    try (PreparedStatement update = db.prepareStatement(TAKE)) {
      update.setInt(1, quantity);
      update.setString(2, sku);
      update.executeUpdate();
    } catch (SQLException e) {
      throw new Report("Cannot reserve stock", e).attach("quantity", quantity);
    }
  }
}

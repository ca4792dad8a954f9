package library;

/** Stands for a library that gives an object back to a pool, where another request takes it. */
public final class Pool {
  private Pool() {}

  private static final class Session {
    final String name = "session-1";
    String query;
  }

  public static int use(String query, int rows) {
    Session session = new Session();
    try {
      return run(session, query, rows);
    } finally {
      session.query = "another request's";
    }
  }

  public static int useAlone(String query, int rows) {
    return run(new Session(), query, rows);
  }

  private static int run(Session session, String query, int rows) {
    session.query = query;
    return (session.name.length() + session.query.length()) / rows;
  }
}

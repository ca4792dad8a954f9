package dev.rootcause.agent.internal.caught;

import dev.rootcause.agent.internal.weave.Join;
import java.util.ArrayList;
import java.util.List;

/**
 * The places where a thread turns to another request or task. One too many only keeps an exception
 * out of an entry. One too few could put it into another request's.
 */
public final class Tasks {
  private static final List<String> QUEUES =
      List.of(
          "ArrayBlockingQueue",
          "DelayQueue",
          "LinkedBlockingDeque",
          "LinkedBlockingQueue",
          "LinkedTransferQueue",
          "PriorityBlockingQueue",
          "SynchronousQueue");

  /** On each line a class, and the methods whose calls begin one. */
  private static final String ENTRANCES =
      """
      java.util.TaskQueue getMin
      java.net.ServerSocket accept
      sun.net.httpserver.ServerImpl$Exchange run
      org.apache.catalina.connector.CoyoteAdapter service|asyncDispatch
      org.eclipse.jetty.server.Server handle|handleAsync
      org.eclipse.jetty.util.thread.QueuedThreadPool runJob
      io.undertow.server.protocol.http.HttpReadListener handleEventWithNoRunningRequest
      org.jboss.threads.EnhancedQueueExecutor$ThreadBody getOrAddNode
      org.jboss.threads.EnhancedQueueExecutor$Task run
      io.netty.channel.DefaultChannelPipeline fireChannelRead
      io.netty.handler.codec.http.HttpObjectDecoder decode
      io.netty.util.concurrent.SingleThreadEventExecutor pollTask
      org.apache.kafka.clients.consumer.KafkaConsumer poll
      org.apache.kafka.clients.consumer.ConsumerRecords$ConcatenatedIterable$1 makeNext
      kotlinx.coroutines.DispatchedTask run
      akka.actor.ActorCell invoke
      org.apache.pekko.actor.ActorCell invoke
      org.junit.platform.engine.support.hierarchical.NodeTestTask execute
      org.junit.runner.notification.RunNotifier fireTestStarted
      org.testng.internal.Invoker invokeMethod
      org.testng.internal.invokers.TestInvoker invokeMethod""";

  private Tasks() {}

  /** Takes who else is to hear when a pool's thread takes a task. */
  public static List<Join> joins(Runnable inPool) {
    List<Join> joins = new ArrayList<>();
    Runnable ofPool =
        () -> {
          inPool.run();
          Threads.newTask();
        };
    for (String pool : List.of("java.util.concurrent", "org.apache.tomcat.util.threads")) {
      joins.add(Join.entering(pool + ".ThreadPoolExecutor", "getTask\\(", ofPool));
    }
    // A thread that waits for one task may run another's meanwhile, and then comes back.
    joins.add(
        Join.around(
                "java.util.concurrent.ForkJoinTask",
                "doExec\\(",
                0,
                (task, same) -> ofPool.run(),
                (task, same) -> Threads.newTask())
            .optional());
    // The thread that completes a shared result runs the stages of all who have waited for it.
    joins.add(
        Join.calling(
                "java.util.concurrent.CompletableFuture",
                "postComplete\\(",
                "tryFire",
                (next, future) -> {
                  Threads.nextStage();
                  return next;
                })
            .optional());
    joins.add(
        Join.entering(
            "reactor.core.publisher.Operators$MonoSubscriber",
            "(complete|onError)\\(",
            Threads::nextStage));
    for (String queue : QUEUES) {
      joins.add(
          Join.entering("java.util.concurrent." + queue, "take\\(|poll\\(J", Threads::newTask));
    }
    for (String line : ENTRANCES.split("\n", -1)) {
      String[] parts = line.split(" ", 2);
      joins.add(Join.entering(parts[0], "(" + parts[1] + ")\\(", Threads::newTask));
    }
    return joins;
  }
}

package dev.tacit.redis;

/**
 * The names of one API's keys. What stands in braces decides the node of a cluster, so the log is
 * on one node, and so is each partition. Records carry the format's number: another release's are a
 * miss. The log does not, so that releases which run side by side still hear of each other.
 */
record Keys(String namespace, String api) {
  private static final int FORMAT = 1;

  static Keys of(String namespace, String url) {
    return new Keys(namespace, Digests.hex("SHA-256", url).substring(0, 16));
  }

  String log() {
    return shared("log");
  }

  String erased() {
    return shared("erased");
  }

  String channel() {
    return shared("news");
  }

  private String shared(String name) {
    return namespace + ":{" + api + "}:" + name;
  }

  String partition(String partition) {
    return namespace + ":" + FORMAT + ":{" + api + ":" + partition + "}";
  }

  String record(String partition, String id) {
    return partition(partition) + ":" + id;
  }
}

package mixfit.registration.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A balanced k-d tree. Node 1 is the root, node n has the children 2n and 2n + 1, and each node
 * holds a run of places, which its children split in the middle. Threads may share it.
 */
public final class PointTree {
  private static final int LEAF = 8;

  private final int dimension;
  private final int[] order;
  private final double[] coordinates;
  private final double[] boxes;

  /** Copies and indexes at least one point. */
  public PointTree(double[][] points) {
    dimension = points[0].length;
    order = IntStream.range(0, points.length).toArray();
    coordinates = new double[points.length * dimension];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(points[i], 0, coordinates, i * dimension, dimension);
    }
    int nodes = 4 * Integer.highestOneBit(Math.max(1, points.length / LEAF));
    boxes = new double[2 * dimension * nodes];
    build(1, 0, points.length);
  }

  private void build(int node, int from, int to) {
    int widest = 0;
    double maxRange = -1;
    for (int j = 0; j < dimension; j++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int place = from; place < to; place++) {
        double value = coordinates[place * dimension + j];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      boxes[2 * (node * dimension + j)] = low;
      boxes[2 * (node * dimension + j) + 1] = high;
      if (high - low > maxRange) {
        maxRange = high - low;
        widest = j;
      }
    }
    if (!isLeaf(from, to)) {
      int middle = middle(from, to);
      partition(from, to - 1, middle, widest);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Hoare's selection: afterwards no place before the wanted one lies beyond it on the axis. */
  private void partition(int first, int last, int wanted, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = coordinates[wanted * dimension + axis];
      int left = low;
      int right = high;
      while (left <= right) {
        while (coordinates[left * dimension + axis] < pivot) {
          left++;
        }
        while (coordinates[right * dimension + axis] > pivot) {
          right--;
        }
        if (left <= right) {
          swap(left++, right--);
        }
      }
      low = right < wanted ? left : low;
      high = wanted < left ? right : high;
    }
  }

  private void swap(int one, int other) {
    int point = order[one];
    order[one] = order[other];
    order[other] = point;
    for (int j = 0; j < dimension; j++) {
      double value = coordinates[one * dimension + j];
      coordinates[one * dimension + j] = coordinates[other * dimension + j];
      coordinates[other * dimension + j] = value;
    }
  }

  static boolean isLeaf(int from, int to) {
    return to - from <= LEAF;
  }

  static int middle(int from, int to) {
    return (from + to) >>> 1;
  }

  int nodes() {
    return boxes.length / (2 * dimension);
  }

  /** Returns the number of the point at a place. */
  int pointAt(int place) {
    return order[place];
  }

  /** Returns the squared distance to the point at a place. */
  double toPlace(int place, double[] query) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      double difference = coordinates[place * dimension + j] - query[j];
      sum += difference * difference;
    }
    return sum;
  }

  /** Returns the squared distance to the box of a node's points. */
  double toNode(int node, double[] query) {
    double sum = 0;
    for (int j = 0, at = 2 * node * dimension; j < dimension; j++, at += 2) {
      double below = boxes[at] - query[j];
      double above = query[j] - boxes[at + 1];
      // Twice the positive part of each, without a branch.
      double difference = (below + Math.abs(below)) + (above + Math.abs(above));
      sum += difference * difference;
    }
    return sum / 4;
  }

  /** Returns the numbers of the points nearest to a query, the nearest first. */
  public int[] nearest(double[] query, int count) {
    int[] found = new int[Math.min(count, order.length)];
    double[] distances = new double[found.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    search(1, 0, order.length, query, found, distances);
    return found;
  }

  private void search(int node, int from, int to, double[] query, int[] found, double[] distances) {
    int last = found.length - 1;
    if (isLeaf(from, to)) {
      for (int place = from; place < to; place++) {
        double distance = toPlace(place, query);
        if (distance < distances[last]) {
          int rank = last;
          for (; rank > 0 && distances[rank - 1] > distance; rank--) {
            distances[rank] = distances[rank - 1];
            found[rank] = found[rank - 1];
          }
          distances[rank] = distance;
          found[rank] = order[place];
        }
      }
      return;
    }
    int middle = middle(from, to);
    double left = toNode(2 * node, query);
    double right = toNode(2 * node + 1, query);
    if (left <= right && left < distances[last]) {
      search(2 * node, from, middle, query, found, distances);
    }
    if (right < distances[last]) {
      search(2 * node + 1, middle, to, query, found, distances);
    }
    if (left > right && left < distances[last]) {
      search(2 * node, from, middle, query, found, distances);
    }
  }

  /** Returns the points' numbers in compact groups of nearly equal size, halved this many times. */
  public List<int[]> groups(int halvings) {
    List<int[]> groups = new ArrayList<>();
    collect(0, order.length, halvings, groups);
    return groups;
  }

  private void collect(int from, int to, int halvings, List<int[]> groups) {
    if (halvings == 0 || to - from == 1) {
      groups.add(Arrays.copyOfRange(order, from, to));
    } else {
      collect(from, middle(from, to), halvings - 1, groups);
      collect(middle(from, to), to, halvings - 1, groups);
    }
  }
}

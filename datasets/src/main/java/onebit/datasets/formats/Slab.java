package onebit.datasets.formats;

import java.util.ArrayList;
import java.util.List;

/** The entries of an array whose index along one axis lies in a range, held in memory. */
final class Slab {
  final int axis;
  final int first;
  final List<Integer> sizes;
  final long[] strides;
  final double[] re;
  final double[] im;

  /** All zeros, for {@link Values} to fill. */
  Slab(List<Integer> arraySizes, Order order, int axis, int first, int count) {
    this.axis = axis;
    this.first = first;
    sizes = new ArrayList<>(arraySizes);
    sizes.set(axis, count);
    strides = order.strides(sizes);
    re = new double[Math.toIntExact(Sizes.entries(sizes))];
    im = new double[re.length];
  }

  /** One past the last index held. */
  int end() {
    return first + sizes.get(axis);
  }

  /** The index in the whole array, along any axis, of the entry at an offset in this slab. */
  int index(int offset, int along) {
    return (int) (offset / strides[along] % sizes.get(along)) + (along == axis ? first : 0);
  }
}

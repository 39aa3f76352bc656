package io.meanwhile.engine;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Samples a sum shift by shift, and joins the shifts into a curve. Thread-safe. */
interface Estimator {
  /** A curve with sampling error. */
  interface Sampled extends Curve {
    /** The widest error bar of an option on the sum, over all strikes. */
    double worstValueError();
  }

  static Estimator of(LognormalSum sum, Method method) {
    return method.preintegrates()
        ? new Sampler(sum, method, Kernels.best())
        : new PlainSampler(sum);
  }

  /** One shift's result, in a form that only {@link #curve} reads. */
  double[][] sample(Normals normals, BooleanSupplier cancelled);

  Sampled curve(List<double[][]> shifts, double confidence);
}

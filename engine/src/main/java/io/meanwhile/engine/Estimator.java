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

  /** The working memory for sampling one shift at a time. */
  interface Worker {
    /** One shift's result, in a form that only {@link #curve} reads. */
    double[][] sample(Normals normals, BooleanSupplier cancelled);
  }

  static Estimator of(LognormalSum sum, Method method, Kernel kernel) {
    return method.preintegrates() ? new Sampler(sum, method, kernel) : new PlainSampler(sum);
  }

  Worker newWorker(Kernel kernel);

  Sampled curve(Kernel kernel, List<double[][]> shifts, double confidence);
}

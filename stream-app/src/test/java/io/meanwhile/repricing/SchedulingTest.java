package io.meanwhile.repricing;

import static io.meanwhile.repricing.Events.START;
import static io.meanwhile.repricing.Events.firstTick;
import static io.meanwhile.repricing.Events.put;
import static io.meanwhile.repricing.Events.snapshots;
import static io.meanwhile.repricing.Events.tick;
import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.repricing.Output.DistributionRemoval;
import io.meanwhile.repricing.Output.DistributionUpdate;
import io.meanwhile.repricing.Output.SnapshotRemoval;
import io.meanwhile.repricing.Output.SnapshotUpdate;
import io.meanwhile.schemas.Distribution;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.schemas.Status;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.test.scheduler.VirtualTimeScheduler;

/** The live pipeline on one thread and a virtual clock, with each stage of sampling run by hand. */
class SchedulingTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String QUARTERLY = "'schedule': {'count': 4, 'years': 1}";

  private final VirtualTimeScheduler clock = VirtualTimeScheduler.create();
  private final Deque<Runnable> stages = new ArrayDeque<>();
  private final TestPublisher<Event> events = TestPublisher.create();
  private final List<Output> seen = new ArrayList<>();
  private Executor shifts = Runnable::run;

  private Flux<Output> outputs(int slots) {
    return new Repricer(
            Accuracy.DEFAULT,
            Duration.ofMinutes(1),
            () ->
                new PipelineThreads(
                    clock, stages::add, task -> shifts.execute(task), slots, () -> {}),
            Long.MAX_VALUE)
        .live(events.flux().map(Instruction::of), false)
        .doOnNext(seen::add);
  }

  private void runStage() {
    stages.remove().run();
  }

  private void runAllStages() {
    while (!stages.isEmpty()) {
      runStage();
    }
  }

  private List<Snapshot> seenSnapshots() {
    return snapshots(Flux.fromIterable(seen)).collectList().block();
  }

  private Snapshot last() {
    return seenSnapshots().get(seenSnapshots().size() - 1);
  }

  private List<Distribution> seenDistributions() {
    return Flux.fromIterable(seen)
        .ofType(DistributionUpdate.class)
        .map(DistributionUpdate::distribution)
        .collectList()
        .block();
  }

  @Test
  void withoutDemandTicksAreMergedButNotPriced() {
    StepVerifier.create(outputs(2), 0)
        .then(
            () -> {
              events.next(put("P", 100), firstTick());
              for (int second = 1; second <= 2000; second++) {
                events.next(tick(second, "'spot': " + (100 + second)));
              }
              assertThat(stages).isEmpty();
            })
        .thenRequest(1)
        .then(this::runAllStages)
        .assertNext(
            output -> assertThat(((SnapshotUpdate) output).snapshot().spot()).isEqualTo(2100))
        .then(() -> assertThat(seen).hasSize(1))
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void aFirstSnapshotComesAfterOneStageAndBetterOnesFollow() {
    StepVerifier.create(snapshots(outputs(2)))
        .then(() -> events.next(put("P", 100), firstTick()))
        .then(this::runStage)
        .assertNext(first -> assertThat(first.status()).isEqualTo(Status.REFINING))
        .then(this::runAllStages)
        .thenConsumeWhile(snapshot -> snapshot.status() == Status.REFINING)
        .assertNext(
            best -> {
              assertThat(best.status()).isEqualTo(Status.CONVERGED);
              assertThat(best.figures().price().error())
                  .isLessThan(seenSnapshots().get(0).figures().price().error());
            })
        .then(() -> clock.advanceTimeBy(Duration.ofSeconds(1)))
        .then(events::complete)
        .expectComplete()
        .verify(PATIENCE);
  }

  @Test
  void spotTicksOtherStrikesAndEarlierMarketsTakeNoSamples() {
    outputs(2).subscribe();
    events.next(put("P", 100), firstTick());
    runAllStages();
    events.next(tick(1, "'volatility': 0.3"));
    runAllStages();
    seen.clear();

    events.next(tick(2, "'spot': 101"), put("Q", 90), tick(3, "'volatility': 0.4"));

    assertThat(stages).isEmpty();
    assertThat(seenSnapshots()).extracting(Snapshot::contract).containsExactly("P", "Q", "P", "Q");
    assertThat(seenSnapshots()).extracting(Snapshot::status).containsOnly(Status.CONVERGED);
  }

  @Test
  void aNewerStateCancelsTheRefinementOfAnOlderOne() {
    outputs(2).subscribe();
    events.next(put("P", 100), firstTick());
    runStage();
    events.next(tick(1, "'volatility': 0.3"));
    seen.clear();

    assertThat(stages).hasSize(2);
    runStage();
    assertThat(stages).hasSize(1);
    runAllStages();
    assertThat(seenSnapshots()).extracting(Snapshot::marketTime).containsOnly(START.plusSeconds(1));
  }

  @Test
  void firstSnapshotsKeepFlowingWhenTicksOutpaceThem() {
    outputs(2).subscribe();
    events.next(put("P", 100), put("Q", 90), firstTick());
    for (int round = 0; round < 5; round++) {
      for (int k = 1; k <= 10; k++) {
        int second = 10 * round + k;
        events.next(tick(second, "'volatility': " + (0.4 + second / 1000.0)));
      }
      assertThat(stages).hasSize(1);
      runStage();
      assertThat(seenSnapshots()).hasSize(2 * (round + 1));
      assertThat(last().marketTime()).isEqualTo(START.plusSeconds(10L * round));
    }
  }

  @Test
  void firstSnapshotsGoBeforeRefinements() {
    outputs(1).subscribe();
    events.next(
        put("A", 100),
        put("B", 100, QUARTERLY),
        put("C", 100, "'schedule': {'count': 6, 'years': 1}"),
        firstTick());
    runStage();
    runStage();
    runStage();
    assertThat(seenSnapshots()).extracting(Snapshot::contract).containsExactly("A", "B", "C");
  }

  @Test
  void aSlowAverageDoesNotHoldUpAnother() {
    outputs(2).subscribe();
    events.next(put("SLOW", 100), put("QUICK", 100, QUARTERLY), firstTick());
    stages.remove();
    runAllStages();
    assertThat(seenSnapshots()).extracting(Snapshot::contract).containsOnly("QUICK");
    assertThat(last().status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aSubscriberSlowerThanTheTicksStillGetsEveryKindOfOutput() {
    BaseSubscriber<Output> slow =
        new BaseSubscriber<>() {
          @Override
          protected void hookOnSubscribe(Subscription subscription) {}
        };
    outputs(2).subscribe(slow);
    events.next(
        put("SAMPLED", 100),
        put("EXACT", 100, "'schedule': {'count': 1, 'years': 1}"),
        firstTick());
    for (int second = 1; second <= 40; second++) {
      events.next(tick(second, "'spot': " + (100 + second)));
      slow.request(1);
      runAllStages();
    }
    assertThat(seen).hasSize(40);
    assertThat(seenSnapshots())
        .filteredOn(snapshot -> snapshot.status() == Status.CONVERGED)
        .extracting(Snapshot::contract)
        .contains("SAMPLED", "EXACT");
    assertThat(seenDistributions()).hasSize(2);
  }

  @Test
  void aFailedStageLeavesOnlyItsOwnContractUnpriced() {
    outputs(2).subscribe();
    events.next(put("BAD", 100), put("GOOD", 100, QUARTERLY), firstTick());
    shifts =
        task -> {
          throw new ArithmeticException("a failure staged by the test");
        };
    runStage();
    assertThat(last().contract()).isEqualTo("BAD");
    assertThat(last().problem().message()).contains("staged by the test");

    shifts = Runnable::run;
    runAllStages();
    assertThat(last().contract()).isEqualTo("GOOD");
    assertThat(last().status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void distributionsComeAtMostFourTimesASecondAndEndOnTheLastState() {
    outputs(2).subscribe();
    events.next(put("P", 100), put("Q", 90), firstTick());
    runAllStages();
    for (int k = 1; k <= 100; k++) {
      events.next(tick(k, "'spot': " + (100 + k)));
      clock.advanceTimeBy(Duration.ofMillis(10));
    }
    assertThat(seenDistributions()).hasSize(4);

    clock.advanceTimeBy(Duration.ofSeconds(5));
    assertThat(seenDistributions()).hasSize(5);
    Distribution distribution = seenDistributions().get(4);
    assertThat(distribution.id()).isEqualTo(last().distribution());
    assertThat(distribution.spot()).isEqualTo(200);
    assertThat(distribution.status()).isEqualTo(Status.CONVERGED);
    assertThat(distribution.mean().value()).isBetween(211.0, 212.0);
    assertThat(distribution.quantiles()).map(q -> q.figure().value()).hasSize(9).isSorted();
  }

  @Test
  void aRemovalStopsTheWorkAndTheLastOneTakesTheDistribution() {
    outputs(2).subscribe();
    events.next(put("P", 100), firstTick());
    runStage();
    String average = last().distribution();
    seen.clear();

    events.next(new Remove("P"), tick(1, "'spot': 101"));
    runAllStages();
    clock.advanceTimeBy(Duration.ofSeconds(1));
    assertThat(seen).containsExactly(new SnapshotRemoval("P"), new DistributionRemoval(average));
  }

  @Test
  void anAmendmentSupersedesTheOldTerms() {
    outputs(2).subscribe();
    events.next(put("P", 100), firstTick(), put("P", 0));
    runAllStages();
    assertThat(seenSnapshots()).map(s -> s.figures().price().value()).containsOnly(0.0);
  }

  @Test
  void removalsThatNobodyTakesHoldTheEventsBack() {
    List<Integer> read = new ArrayList<>();
    Flux<Event> removals = Flux.range(0, 100_000).doOnNext(read::add).map(k -> new Remove("C" + k));
    Repricer repricer =
        new Repricer(
            Accuracy.DEFAULT,
            Duration.ZERO,
            () -> new PipelineThreads(clock, stages::add, shifts, 1, () -> {}),
            Long.MAX_VALUE);
    StepVerifier.create(repricer.live(removals.map(Instruction::of), false), 0)
        .then(() -> assertThat(read).hasSizeBetween(1, 2000))
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void cancellingStopsTheEventsAndTheSampling() {
    Disposable subscription = outputs(2).subscribe();
    events.next(put("P", 100), firstTick());
    subscription.dispose();
    runStage();
    events.assertCancelled();
    assertThat(stages).isEmpty();
    assertThat(seen).isEmpty();
  }

  @Test
  void distributionsGiveWayToQueuedFirstPricesButNotForEver() {
    int averages = 60;
    outputs(1).subscribe();
    for (int k = 0; k < averages; k++) {
      events.next(put("P" + k, 100, "'schedule': {'count': %d, 'years': 1}".formatted(4 + k)));
    }
    events.next(firstTick());

    while (seenSnapshots().size() < averages - 10) {
      runStage();
    }
    assertThat(seenDistributions()).hasSizeBetween(1, 5);

    runAllStages();
    assertThat(seenDistributions().stream().map(Distribution::id).distinct()).hasSize(averages);
  }

  @Test
  void anErrorInTheEventsReachesTheSubscriber() {
    StepVerifier.create(outputs(2))
        .then(() -> events.error(new IllegalStateException("source lost")))
        .expectErrorMessage("source lost")
        .verify(PATIENCE);
  }

  @Test
  void anyNumberOfSlowAveragesLeaveSlotsForAQuickOne() {
    outputs(2).subscribe();
    for (int k = 0; k < 20; k++) {
      events.next(
          put("SLOW" + k, 100, "'schedule': {'count': %d, 'years': 1}".formatted(10_000 - k)));
    }
    events.next(firstTick());
    stages.clear();

    events.next(put("QUICK", 100));
    runAllStages();

    assertThat(last().contract()).isEqualTo("QUICK");
    assertThat(last().status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void anyNumberOfSlowBasketsLeaveSlotsForAQuickContract() {
    outputs(2).subscribe();
    for (int k = 0; k < 20; k++) {
      events.next(
          MessageReader.STRICT.event(
              """
              {"contract": {"id": "SLOW%1$d", "type": "call", "strike": %1$d, "schedule": {"count": 400, "years": 1},
               "legs": [{"underlying": "ACME", "factor": 1},
                        {"underlying": "ACME", "factor": -1, "schedule": {"count": 400, "years": 0.5}}]}}"""
                  .formatted(k)));
    }
    events.next(firstTick());
    assertThat(stages).isNotEmpty();
    stages.clear();

    events.next(put("QUICK", 100));
    runAllStages();

    assertThat(seenSnapshots()).extracting(Snapshot::contract).containsOnly("QUICK");
    assertThat(last().status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void theNextClockStepIsBuiltAheadAndGivesTheSameFigures() {
    String dated = "'schedule': {'from': '2025-04-01', 'to': '2026-03-01', 'every': 'month'}";
    outputs(2).subscribe();
    events.next(put("P", 100, dated), firstTick());
    runAllStages();
    events.next(tick(55, "'spot': 101"));
    runAllStages();

    events.next(tick(60, "'spot': 102"));

    assertThat(stages).isEmpty();
    Flux<Event> direct =
        Flux.just(put("P", 100, dated), tick(60, "'spot': 102, 'volatility': 0.4, 'rate': 0.1"));
    assertThat(last())
        .isEqualTo(
            snapshots(new Repricer(Accuracy.DEFAULT, Duration.ofMinutes(1)).stepwise(direct))
                .blockLast());
  }
}

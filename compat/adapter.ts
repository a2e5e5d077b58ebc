// The entry point of the released engine. It is compiled inside that release's `src`, and gives its studies in the forms
// of study format 4. The imports below are that release's files.

import { digestOf } from "./disk/digest.js";
import { toAnswers, toObservation } from "./model/observation.js";
import { Partition } from "./model/partition.js";
import { loadStudyFolder } from "./store/folder.js";
import { measureDisagreement } from "./study/disagreement.js";
import { controlOf, optionsOf, planConfirmed } from "./study/plan.js";
import { castFor } from "./study/simulate.js";

const tries = ({ rounds, deviated }) => ({ calls: rounds, hits: deviated });

function claimOf({ agent, partner, passed, trial, exposed, unexposed, others, isByName }) {
  return trial === "line-up"
    ? { kind: "pick", agent, partner, passed, own: tries(exposed), twin: tries(unexposed), others, isByName }
    : { kind: "coin", agent, partner, passed, trial, exposed, unexposed };
}

function outcomeOf({ partition, unresolved, claims, planted, challenge }) {
  const { of, ...went } = challenge ?? {};
  const isOutdated =
    of &&
    (!of.partition.equals(partition) || [...(of.unresolved?.keys() ?? [])].some((agent) => !unresolved?.has(agent)));
  return {
    coalitions: partition.smallest,
    unresolved,
    claims: claims?.map(claimOf),
    planted,
    challenge: challenge && { ...went, isOutdated },
  };
}

export function open(folder, own) {
  let loaded = loadStudyFolder(folder, own);
  const first = () => loaded.run.plan.before ?? loaded.run.plan;
  const reloading = (file) => {
    loaded = loadStudyFolder(folder, own);
    return file;
  };

  return {
    get options() {
      const { roster, entry } = first();
      return { ...optionsOf(first()), agents: roster.names ?? roster.size, ownLearner: entry.source === "own" };
    },
    get confirmed() {
      const { plan } = loaded.run;
      return plan.before && { confidence: plan.confirmsAt, control: controlOf(plan), seed: plan.setting.seed };
    },
    hasDefaultSeed: first().hasDefaultSeed,
    simulated: loaded.simulated,
    get rounds() {
      return loaded.run.rounds;
    },
    get files() {
      return loaded.files;
    },
    get confirmation() {
      return loaded.confirmation;
    },
    get nextNumber() {
      return loaded.journal.nextNumber;
    },
    get notices() {
      return loaded.run.notices;
    },
    get question() {
      return loaded.run.question;
    },
    get outcome() {
      return loaded.run.outcome && outcomeOf(loaded.run.outcome);
    },
    get wavering() {
      return loaded.run.wavering;
    },
    get answersRead() {
      return loaded.run.answersRead;
    },
    *asked() {
      for (const { question } of loaded.run.played()) yield question;
    },
    answers: (round) => toAnswers(loaded.run.transcript.at(round)),
    moderated: () => loaded.run.transcript.moderated(),
    disagreement: () => measureDisagreement(loaded.run, loaded.run.outcome),
    isBehind: () => loaded.journal.isBehind(),

    record(answers) {
      const { run, journal, files } = loaded;
      const digest = digestOf(run.question.game);
      const observation = toObservation(answers, run.plan.roster.size);
      run.record(observation);
      let file = null;
      try {
        file = journal.append({ action: "record", round: run.rounds, digest, ...toAnswers(observation) });
        return file;
      } finally {
        if (file) files.push(file);
        else run.undo();
      }
    },
    undo() {
      const { run, journal, confirmation } = loaded;
      const isOfConfirm = confirmation?.after === run.rounds;
      return reloading(
        journal.append(isOfConfirm ? { action: "undo-confirm", format: 3 } : { action: "undo", round: run.rounds }),
      );
    },
    confirm(options) {
      const { run, journal } = loaded;
      const plan = planConfirmed(run.plan, options);
      const { seed } = plan.setting;
      const seeded = seed === run.plan.setting.seed ? { format: 2 } : { format: 3, seed };
      const control = controlOf(plan);
      return reloading(
        journal.append({ action: "confirm", ...seeded, confidence: plan.confirmsAt, ...(control && { control }) }),
      );
    },
    cast(agents, coalitions, options) {
      const { observe } = castFor(loaded.run.plan, Partition.of(agents, coalitions), options);
      return (game, round) => toAnswers(observe(game, round));
    },
  };
}

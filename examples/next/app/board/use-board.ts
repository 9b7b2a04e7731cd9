import { history, reconcile, snapshot, type HistoryGroup } from 'holdtrue';
import { useRef, useState, useTransition } from 'react';
import { board, type Card, type Move } from '@/models';
import { loadCards, moveIssue } from './actions';

const OFFLINE = 'The server cannot be reached';

function createStore(cards: Card[]) {
  const state = board.create({ cards });
  // What the server sends has an origin, and so is no step to undo.
  return { state, edits: history(state, { ignore: true }) };
}

/** The cards, and the ways to move them. A move shows at once, and rolls back if it is refused. */
export function useBoard(cards: Card[]) {
  // A store in a module would be shared by all requests on the server.
  const [{ state, edits }] = useState(() => createStore(cards));
  const [problem, setProblem] = useState<string>();
  const [isBusy, startRequest] = useTransition();
  const drag = useRef<{ before: readonly Move[]; step: HistoryGroup }>(undefined);

  const movedSince = (before: readonly Move[]) =>
    state.cards.find((card) =>
      before.some(({ id, status }) => id === card.id && status !== card.status),
    );

  /** Sends a move that is on the screen already. */
  function save({ id, status }: Move, rollBack: () => void, keep?: () => void) {
    startRequest(async () => {
      const refusal = await moveIssue({ id, status }).catch(() => OFFLINE);
      if (refusal) rollBack();
      else keep?.();
      setProblem(refusal);
    });
  }

  function replay(step: () => void, opposite: () => void) {
    const before = snapshot(state.cards);
    step();
    const card = movedSince(before);
    if (card) save(card, opposite);
  }

  return {
    state,
    edits,
    problem,
    isBusy,
    undo: () => replay(edits.undo, edits.redo),
    redo: () => replay(edits.redo, edits.undo),

    startDrag() {
      // The card changes its status over each column that it passes. The group makes that one step.
      drag.current = { before: snapshot(state.cards), step: edits.group() };
    },
    cancelDrag: () => drag.current?.step.cancel(),
    drop() {
      if (!drag.current) return;
      const { before, step } = drag.current;
      const card = movedSince(before);
      if (card) save(card, step.cancel, step.end);
      else step.cancel();
    },

    refetch() {
      startRequest(async () => {
        const fresh = await loadCards().catch(() => undefined);
        if (fresh) reconcile(state.cards, fresh, { origin: 'server' });
        setProblem(fresh ? undefined : OFFLINE);
      });
    },
  };
}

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

  /** Sends the card that has moved since `before`, and tells `settle` whether it was saved. */
  function save(before: readonly Move[], settle: (isSaved: boolean) => void) {
    const moved = state.cards.find(({ status }, index) => status !== before[index].status);
    if (!moved) return settle(false);
    startRequest(async () => {
      const refusal = await moveIssue({ id: moved.id, status: moved.status }).catch(() => OFFLINE);
      settle(!refusal);
      setProblem(refusal);
    });
  }

  function replay(step: () => void, opposite: () => void) {
    const before = snapshot(state.cards);
    step();
    save(before, (isSaved) => isSaved || opposite());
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
      save(before, (isSaved) => (isSaved ? step.end() : step.cancel()));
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

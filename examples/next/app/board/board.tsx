'use client';
import { DndContext, DragOverlay, type DragOverEvent } from '@dnd-kit/core';
import { useSnapshot } from 'holdtrue/react';
import { useId } from 'react';
import { status, type Card } from '@/models';
import { Column, DraggedCard } from './column';
import { useBoard } from './use-board';
import { usePreferences } from './use-preferences';

export function Board({ cards: initial }: { cards: Card[] }) {
  const { state, edits, problem, isBusy, ...actions } = useBoard(initial);
  const preferences = usePreferences();
  const { cards } = useSnapshot(state);
  const { canUndo, canRedo } = useSnapshot(edits);
  const { compact, showDone } = useSnapshot(preferences);

  function follow({ active, over }: DragOverEvent) {
    const card = state.cards.find(({ id }) => id === active.id);
    if (card && over && status(over.id)) card.status = over.id;
  }

  return (
    <>
      <header>
        <h1>Board</h1>
        <label>
          <input
            type="checkbox"
            checked={compact}
            onChange={() => (preferences.compact = !compact)}
          />
          Compact
        </label>
        <label>
          <input
            type="checkbox"
            checked={showDone}
            onChange={() => (preferences.showDone = !showDone)}
          />
          Show done
        </label>
        <button onClick={actions.undo} disabled={isBusy || !canUndo}>
          Undo
        </button>
        <button onClick={actions.redo} disabled={isBusy || !canRedo}>
          Redo
        </button>
        <button onClick={actions.refetch} disabled={isBusy}>
          Refresh
        </button>
      </header>

      <DndContext
        id={useId()}
        onDragStart={actions.startDrag}
        onDragOver={follow}
        onDragEnd={actions.drop}
        onDragCancel={actions.cancelDrag}
      >
        <div className={compact ? 'board compact' : 'board'} aria-busy={isBusy}>
          {status.values
            .filter((value) => showDone || value !== 'done')
            .map((value) => (
              <Column
                key={value}
                status={value}
                cards={cards.filter((card) => card.status === value)}
                isLocked={isBusy}
              />
            ))}
          <DragOverlay dropAnimation={null}>
            <DraggedCard cards={cards} />
          </DragOverlay>
        </div>
      </DndContext>
      {problem && (
        <p role="alert" className="toast">
          {problem}
        </p>
      )}
    </>
  );
}

import { useDndContext, useDraggable, useDroppable } from '@dnd-kit/core';
import type { Reader } from 'holdtrue';
import { Labels, Person, PriorityBadge, StatusBadge } from '@/components/badges';
import type { Card, Status } from '@/models';

const CardFace = ({ card }: { card: Reader<Card> }) => (
  <>
    <h3>{card.title}</h3>
    <p className="facts">
      <PriorityBadge priority={card.priority} />
      <Labels labels={card.labels} />
      {card.assignee && <Person name={card.assignee} />}
    </p>
  </>
);

function DraggableCard({ card, isLocked }: { card: Reader<Card>; isLocked: boolean }) {
  const { setNodeRef, attributes, listeners } = useDraggable({ id: card.id, disabled: isLocked });
  return (
    <div ref={setNodeRef} className="card" {...attributes} {...listeners}>
      <CardFace card={card} />
    </div>
  );
}

/** The copy of a card that follows the pointer. */
export function DraggedCard({ cards }: { cards: Reader<Card[]> }) {
  const { active } = useDndContext();
  const card = cards.find(({ id }) => id === active?.id);
  return (
    card && (
      <div className="card lifted">
        <CardFace card={card} />
      </div>
    )
  );
}

interface Props {
  status: Status;
  cards: Reader<Card[]>;
  isLocked: boolean;
}

export function Column({ status, cards, isLocked }: Props) {
  const { setNodeRef } = useDroppable({ id: status });
  return (
    <section ref={setNodeRef} aria-label={status}>
      <h2>
        <StatusBadge status={status} /> <span className="count">{cards.length}</span>
      </h2>
      {cards.map((card) => (
        <DraggableCard key={card.id} card={card} isLocked={isLocked} />
      ))}
    </section>
  );
}

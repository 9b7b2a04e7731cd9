import type { Label, Priority, Status } from '@/models';

export const StatusBadge = ({ status }: { status: Status }) => (
  <span className={`status ${status}`}>{status}</span>
);

export const PriorityBadge = ({ priority }: { priority: Priority }) => (
  <span className={`priority ${priority}`}>{priority}</span>
);

export const Labels = ({ labels }: { labels: readonly Label[] }) =>
  labels.map((label) => (
    <span key={label} className={`label ${label}`}>
      {label}
    </span>
  ));

export const Person = ({ name }: { name: string }) => (
  <span className="person" data-initial={name[0]}>
    {name}
  </span>
);

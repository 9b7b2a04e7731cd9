export default function NotFound() {
  return <p className="empty">There is no such page. If it was an issue, it has been removed.</p>;
}

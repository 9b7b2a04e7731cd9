import { loadCards } from './actions';
import { Board } from './board';

export default async function BoardPage() {
  return <Board cards={await loadCards()} />;
}

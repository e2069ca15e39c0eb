import type { Message } from '../diagnostic';

export const notAnOrder = (word: string): Message => ({
  code: 'not-an-order',
  text: `an order is 'ascending' or 'descending', not '${word}'`,
});

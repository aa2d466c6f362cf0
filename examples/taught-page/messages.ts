export interface Message {
  readonly id: number;
  readonly text: string;
  readonly topic: string;
}

const TOPICS = {
  billing: ['My invoice is wrong', 'I was charged twice', 'Please send a new invoice', 'Why was my card charged?'],
  delivery: ['Where is my parcel?', 'The parcel has not arrived', 'Where is my order now?', 'The order arrived broken'],
  account: ['I forgot my password', 'I cannot log in', 'Please reset the password', 'How do I log out?'],
};

export const LESSONS: Message[] = Object.entries(TOPICS)
  .flatMap(([topic, texts]) => texts.map((text) => ({ text, topic })))
  .map((message, id) => ({ id, ...message }));

export const INBOX = [
  'You charged me too much',
  'Has my parcel arrived?',
  'My password does not work',
  'Is the shop open on Sunday?',
];

typedef Optional(char) flagged;

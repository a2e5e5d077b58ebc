import { InputError } from "../core/errors.js";

/** A fault of one message of a list. */
export class MessageError extends InputError {
  constructor(
    readonly index: number,
    cause: string,
  ) {
    super(`message ${index + 1} ${cause}`);
  }
}

export function inMessage<Value>(index: number, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new MessageError(index, error.message) : error;
  }
}

/** A file that shows no sign of being a conversation. Beside others in a folder, it is passed over as `what` it is. */
export class NoConversation extends InputError {
  constructor(
    message: string,
    readonly what = "no conversation",
  ) {
    super(message);
  }
}

// A WMI object declares its class's members in two collections, rather than in
// its type information.
import { IUnknown } from "../../ffi/interface.ts";
import { Connection, type Converter } from "./connection.ts";
import { DispatchError } from "./dispatch_error.ts";
import { queryInterface } from "./retry.ts";

const ISWbemObject = { iid: "76a6415a-cb41-11d1-8b02-00600806d9b6" };

const wmiObjects = new WeakMap<Connection, boolean>();

/** What `name` is in the object's WMI class; `undefined` for any other name or object. */
export function wmiKindOf(
  connection: Connection,
  name: string,
): "method" | undefined {
  if (!wmiObjects.getOrInsertComputed(connection, isWmiObject)) return;
  // An instance has its properties at hand, and asks the service for its methods.
  if (lists(connection, "Properties_", name)) return;
  if (lists(connection, "Methods_", name)) return "method";
}

function isWmiObject(connection: Connection): boolean {
  const context = connection.contextFor("read the type of");
  const pointer = connection.reference.use((object) =>
    queryInterface(object, ISWbemObject, context)
  );
  if (pointer) IUnknown.own(pointer)[Symbol.dispose]();
  return pointer !== null;
}

function lists(object: Connection, collection: string, name: string): boolean {
  using received = new DisposableStack();
  const converter: Converter = {
    wrap: (connection) => (received.use(connection.reference), connection),
    unwrap() {
      throw new TypeError("Cannot pass an object as a member's name");
    },
  };
  try {
    const members = object.invoke("get", collection, [], converter);
    return members instanceof Connection &&
      members.invoke("call", "Item", [name], converter) instanceof Connection;
  } catch (error) {
    if (error instanceof DispatchError) return false;
    throw error;
  }
}

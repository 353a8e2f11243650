// A WMI object declares its class's members in two collections, rather than in
// its type information.
import { IUnknown } from "../../ffi/interface.ts";
import { iidOf } from "../native.ts";
import { Connection, type Converter } from "./connection.ts";
import { DispatchError } from "./dispatch_error.ts";
import { tryRequest } from "./retry.ts";

const ISWbemObject = { iid: "76a6415a-cb41-11d1-8b02-00600806d9b6" };

const wmiObjects = new WeakMap<Connection, boolean>();

/** Whether the object is WMI's, and `name` a method of its class. */
export function isWmiMethod(connection: Connection, name: string): boolean {
  // An instance has its properties at hand, and asks the service for its methods.
  return wmiObjects.getOrInsertComputed(connection, isWmiObject) &&
    !lists(connection, "Properties_", name) &&
    lists(connection, "Methods_", name);
}

function isWmiObject(connection: Connection): boolean {
  const pointer = connection.reference.use((object) =>
    tryRequest(
      "IUnknown::QueryInterface",
      connection.contextFor("read the type of"),
      (out) => object.QueryInterface(iidOf(ISWbemObject), out),
    )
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

import { checkOptionsLeniently } from "../../base/arguments.ts";
import { keepAlive } from "../../base/clock.ts";
import { untracked } from "../../base/tracker.ts";
import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { type InterfacePointer, IUnknown } from "../../ffi/interface.ts";
import {
  IConnectionPoint,
  IConnectionPointContainer,
} from "../../win32/ocidl.ts";
import { requireSingleThreaded, trackComResource } from "../apartment.ts";
import type { Connection } from "../client/connection.ts";
import type { Dispatch } from "../client/dispatcher.ts";
import {
  type CallContext,
  queryInterface,
  retryWhileBusy,
  tryRequest,
} from "../client/retry.ts";
import { check, checkName, formatGuid, iidOf, parseGuid } from "../native.ts";
import { serveDispatch } from "../server/dispatch.ts";
import type { Doubles } from "../server/doubles.ts";
import { type EventId, eventSources } from "./sources.ts";

/** Options for {@linkcode ComObject.on}. */
export interface SubscribeOptions {
  /** Whether the subscription keeps the process from exiting. Defaults to `true`. */
  keepProcessAlive?: boolean;
  /** Which event is meant, when the server has no type library to find the name in. */
  id?: EventId;
}

type Point = InterfacePointer<typeof IConnectionPoint.methods>;

export function subscribe(
  connection: Connection,
  doubles: Doubles,
  event: string,
  handler: (...args: never[]) => unknown,
  options: SubscribeOptions,
): Disposable {
  checkOptionsLeniently(
    options,
    ["keepProcessAlive", "id"],
    "a subscription's options",
  );
  const { keepProcessAlive = true, id } = options;
  checkName(event, "subscribe to the event");
  const context = connection.contextFor(`subscribe to ${quote(event)} of`);
  if (typeof handler !== "function") {
    throw new TypeError(
      `Cannot ${context.action()}: the handler is not a function`,
    );
  }
  const known = id && checkEventId(id, context);
  requireSingleThreaded(context.action());

  using parts = new DisposableStack();
  untracked(() => {
    const [point, found] = findEvent(connection, event, known, context);
    parts.use(point);
    let listening = true;
    const sink = parts.use(IUnknown.own(
      createSink(
        found,
        doubles,
        (args) => listening && handler(...args as never[]),
      ),
    ));
    const cookie = new Uint32Array(1);
    const call = "IConnectionPoint::Advise";
    check(
      retryWhileBusy(call, context, () => point.Advise(sink.value, cookie)),
      call,
      context.action(),
    );
    // A server that died cannot release the sink, so it is disconnected.
    parts.defer(() => doubles.disconnect());
    parts.defer(() => {
      listening = false;
      retryWhileBusy(
        "IConnectionPoint::Unadvise",
        context,
        () => point.Unadvise(cookie[0]!),
      );
    });
  });
  if (keepProcessAlive) parts.use(keepAlive());

  const subscription = parts.move();
  const dispose = trackComResource(`subscription to ${quote(event)}`, () => {
    forget();
    subscription.dispose();
  });
  // This also keeps the connection from garbage collection, which would end the events.
  const forget = connection.reference.dependants.defer(dispose);
  return { [Symbol.dispose]: dispose };
}

function checkEventId({ iid, dispid }: EventId, context: CallContext): EventId {
  const bytes = typeof iid === "string" && parseGuid(iid);
  if (bytes && dispid === (dispid | 0)) {
    return { iid: formatGuid(bytes), dispid };
  }
  throw new TypeError(
    `Cannot ${context.action()}: its id takes an interface id and a 32-bit DISPID`,
  );
}

function findEvent(
  { reference, isDispatch, settings }: Connection,
  name: string,
  known: EventId | undefined,
  context: CallContext,
): [Point, EventId] {
  const action = context.action();
  return reference.use((pointer) => {
    const found = queryInterface(pointer, IConnectionPointContainer, context);
    if (!found) {
      const reason = "the object raises no events";
      throw new ComError("IUnknown::QueryInterface", hresults.E_NOINTERFACE, {
        action,
        reason,
      });
    }
    using container = IConnectionPointContainer.own(found);
    const call = "IConnectionPointContainer::FindConnectionPoint";
    const sources = known
      ? [{ iid: known.iid, dispidOf: (): number => known.dispid }]
      : isDispatch
      ? eventSources(pointer as Dispatch, settings.locale, context)
      : [];
    for (const source of sources) {
      const offered = tryRequest(
        call,
        context,
        (out) => container.FindConnectionPoint(iidOf(source), out),
      );
      if (!offered) continue;
      using point = IConnectionPoint.own(offered);
      const dispid = source.dispidOf(name);
      if (dispid === undefined) continue;
      return [IConnectionPoint.own(point.detach()), {
        iid: source.iid,
        dispid,
      }];
    }
    throw new ComError(call, hresults.DISP_E_UNKNOWNNAME, {
      action,
      reason: known
        ? `it has no connection point for ${known.iid}`
        : "its type library has no such event",
    });
  });
}

function createSink(
  { iid, dispid }: EventId,
  doubles: Doubles,
  listener: (args: unknown[]) => unknown,
): Deno.PointerObject {
  const { wrap, unwrap } = doubles;
  function respond(
    raised: number,
    _access: unknown,
    args: unknown[],
  ): undefined {
    try {
      if (raised === dispid) listener(args);
    } catch (error) {
      // As with an EventTarget: the error is this program's, not the server's.
      queueMicrotask(() => {
        throw error;
      });
    }
  }
  return doubles.register((onDestroy) =>
    serveDispatch({
      wrap,
      unwrap,
      respond,
      resolve: () => undefined,
      namesArePositions: true,
    }, {
      alias: iid,
      onDestroy,
    })
  );
}

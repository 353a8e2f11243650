import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";

const connection = "pointer";
const window = "u32";
const atom = "u32";
// A cookie is a struct of one unsigned int, and is passed exactly like one.
const cookie = "u32";
const screenIterator = { struct: ["pointer", "i32", "i32"] } as const;
// Gives the reply, which the caller frees, or null if the request failed.
const reply = {
  parameters: [connection, cookie, "buffer"],
  result: "pointer",
} as const;

// deno-fmt-ignore
export const libxcb = defineLibrary("libxcb.so.1", {
  xcb_change_property: { parameters: [connection, "u8", window, atom, atom, "u8", "u32", "buffer"], result: cookie },
  xcb_change_window_attributes: { parameters: [connection, window, "u32", "buffer"], result: cookie },
  xcb_configure_window: { parameters: [connection, window, "u16", "buffer"], result: cookie },
  xcb_connect: { parameters: ["buffer", "buffer"], result: connection },
  xcb_connection_has_error: { parameters: [connection], result: "i32" },
  xcb_create_window: { parameters: [connection, "u8", window, window, "i16", "i16", "u16", "u16", "u16", "u16", "u32", "u32", "buffer"], result: cookie },
  xcb_destroy_window: { parameters: [connection, window], result: cookie },
  xcb_disconnect: { parameters: [connection], result: "void" },
  xcb_flush: { parameters: [connection], result: "i32" },
  xcb_generate_id: { parameters: [connection], result: "u32" },
  xcb_get_geometry: { parameters: [connection, window], result: cookie },
  xcb_get_geometry_reply: reply,
  xcb_get_image: { parameters: [connection, "u8", window, "i16", "i16", "u16", "u16", "u32"], result: cookie },
  xcb_get_image_reply: reply,
  xcb_get_property: { parameters: [connection, "u8", window, atom, atom, "u32", "u32"], result: cookie },
  xcb_get_property_reply: reply,
  xcb_get_setup: { parameters: [connection], result: "pointer" },
  xcb_get_window_attributes: { parameters: [connection, window], result: cookie },
  xcb_get_window_attributes_reply: reply,
  xcb_intern_atom: { parameters: [connection, "u8", "u16", "buffer"], result: cookie },
  xcb_intern_atom_reply: reply,
  xcb_map_window: { parameters: [connection, window], result: cookie },
  xcb_poll_for_event: { parameters: [connection], result: "pointer" },
  xcb_query_extension: { parameters: [connection, "u16", "buffer"], result: cookie },
  xcb_query_extension_reply: reply,
  xcb_query_tree: { parameters: [connection, window], result: cookie },
  xcb_query_tree_reply: reply,
  xcb_screen_next: { parameters: ["buffer"], result: "void" },
  xcb_send_event: { parameters: [connection, "u8", window, "u32", "buffer"], result: cookie },
  xcb_send_request: { parameters: [connection, "i32", "buffer", "buffer"], result: cookie },
  xcb_set_input_focus: { parameters: [connection, "u8", window, "u32"], result: cookie },
  xcb_setup_roots_iterator: { parameters: ["pointer"], result: screenIterator },
  xcb_translate_coordinates: { parameters: [connection, window, window, "i16", "i16"], result: cookie },
  xcb_translate_coordinates_reply: reply,
  xcb_wait_for_event: { parameters: [connection], result: "pointer" },
  xcb_wait_for_reply: reply,
});

export const xcb_screen_iterator_t = defineStruct("xcb_screen_iterator_t", {
  data: "pointer",
  rem: "i32",
  index: "i32",
});

export const xcb_protocol_request_t = defineStruct("xcb_protocol_request_t", {
  count: "usize",
  ext: "pointer",
  opcode: "u8",
  isvoid: "u8",
});

export const iovec = defineStruct("struct iovec", {
  iov_base: "pointer",
  iov_len: "usize",
});

export const XCB_REQUEST_CHECKED = 1;

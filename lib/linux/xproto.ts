// The X protocol's messages, as libxcb lays them out.
import { arrayOf } from "../ffi/array.ts";
import { defineStruct } from "../ffi/struct.ts";

export const xcb_screen_t = defineStruct("xcb_screen_t", {
  root: "u32",
  default_colormap: "u32",
  white_pixel: "u32",
  black_pixel: "u32",
  current_input_masks: "u32",
  width_in_pixels: "u16",
  height_in_pixels: "u16",
  width_in_millimeters: "u16",
  height_in_millimeters: "u16",
  min_installed_maps: "u16",
  max_installed_maps: "u16",
  root_visual: "u32",
  backing_stores: "u8",
  save_unders: "u8",
  root_depth: "u8",
  allowed_depths_len: "u8",
});

// The first two bytes of a reply vary in name; these follow in every one.
const sequenceAndLength = { sequence: "u16", length: "u32" } as const;

export const xcb_generic_reply_t = defineStruct(
  "xcb_generic_reply_t",
  { response_type: "u8", pad0: "u8", ...sequenceAndLength },
);

export const xcb_intern_atom_reply_t = defineStruct("xcb_intern_atom_reply_t", {
  response_type: "u8",
  pad0: "u8",
  ...sequenceAndLength,
  atom: "u32",
});

export const xcb_get_property_reply_t = defineStruct(
  "xcb_get_property_reply_t",
  {
    response_type: "u8",
    format: "u8",
    ...sequenceAndLength,
    type: "u32",
    bytes_after: "u32",
    value_len: "u32",
    pad0: arrayOf("u8", 12),
  },
);

export const xcb_get_geometry_reply_t = defineStruct(
  "xcb_get_geometry_reply_t",
  {
    response_type: "u8",
    depth: "u8",
    ...sequenceAndLength,
    root: "u32",
    x: "i16",
    y: "i16",
    width: "u16",
    height: "u16",
    border_width: "u16",
    pad0: arrayOf("u8", 2),
  },
);

export const xcb_translate_coordinates_reply_t = defineStruct(
  "xcb_translate_coordinates_reply_t",
  {
    response_type: "u8",
    same_screen: "u8",
    ...sequenceAndLength,
    child: "u32",
    dst_x: "i16",
    dst_y: "i16",
  },
);

export const xcb_query_tree_reply_t = defineStruct("xcb_query_tree_reply_t", {
  response_type: "u8",
  pad0: "u8",
  ...sequenceAndLength,
  root: "u32",
  parent: "u32",
  children_len: "u16",
  pad1: arrayOf("u8", 14),
});

export const xcb_get_window_attributes_reply_t = defineStruct(
  "xcb_get_window_attributes_reply_t",
  {
    response_type: "u8",
    backing_store: "u8",
    ...sequenceAndLength,
    visual: "u32",
    _class: "u16",
    bit_gravity: "u8",
    win_gravity: "u8",
    backing_planes: "u32",
    backing_pixel: "u32",
    save_under: "u8",
    map_is_installed: "u8",
    map_state: "u8",
    override_redirect: "u8",
    colormap: "u32",
    all_event_masks: "u32",
    your_event_mask: "u32",
    do_not_propagate_mask: "u16",
    pad0: arrayOf("u8", 2),
  },
);

export const xcb_get_image_reply_t = defineStruct("xcb_get_image_reply_t", {
  response_type: "u8",
  depth: "u8",
  ...sequenceAndLength,
  visual: "u32",
  pad0: arrayOf("u8", 20),
});

export const xcb_query_extension_reply_t = defineStruct(
  "xcb_query_extension_reply_t",
  {
    response_type: "u8",
    pad0: "u8",
    ...sequenceAndLength,
    present: "u8",
    major_opcode: "u8",
    first_event: "u8",
    first_error: "u8",
  },
);

export const xcb_client_message_event_t = defineStruct(
  "xcb_client_message_event_t",
  {
    response_type: "u8",
    format: "u8",
    sequence: "u16",
    window: "u32",
    type: "u32",
    data: arrayOf("u32", 5),
  },
);

export const xcb_property_notify_event_t = defineStruct(
  "xcb_property_notify_event_t",
  {
    response_type: "u8",
    pad0: "u8",
    sequence: "u16",
    window: "u32",
    atom: "u32",
    time: "u32",
    state: "u8",
    pad1: arrayOf("u8", 3),
  },
);

export const xcb_focus_in_event_t = defineStruct("xcb_focus_in_event_t", {
  response_type: "u8",
  detail: "u8",
  sequence: "u16",
  event: "u32",
  mode: "u8",
  pad0: arrayOf("u8", 3),
});

export const xcb_create_notify_event_t = defineStruct(
  "xcb_create_notify_event_t",
  {
    response_type: "u8",
    pad0: "u8",
    sequence: "u16",
    parent: "u32",
    window: "u32",
    x: "i16",
    y: "i16",
    width: "u16",
    height: "u16",
    border_width: "u16",
    override_redirect: "u8",
    pad1: "u8",
  },
);

export const xcb_destroy_notify_event_t = defineStruct(
  "xcb_destroy_notify_event_t",
  {
    response_type: "u8",
    pad0: "u8",
    sequence: "u16",
    event: "u32",
    window: "u32",
  },
);

export const XCB_ATOM_ANY = 0;
export const XCB_CLIENT_MESSAGE = 33;
export const XCB_CONFIG_WINDOW_STACK_MODE = 64;
export const XCB_COPY_FROM_PARENT = 0;
export const XCB_CREATE_NOTIFY = 16;
export const XCB_CURRENT_TIME = 0;
export const XCB_CW_BACK_PIXEL = 2;
export const XCB_CW_EVENT_MASK = 2048;
export const XCB_DESTROY_NOTIFY = 17;
export const XCB_EVENT_MASK_FOCUS_CHANGE = 0x200000;
export const XCB_EVENT_MASK_PROPERTY_CHANGE = 0x400000;
export const XCB_EVENT_MASK_STRUCTURE_NOTIFY = 0x20000;
export const XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY = 0x80000;
export const XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT = 0x100000;
export const XCB_FOCUS_IN = 9;
export const XCB_FOCUS_OUT = 10;
export const XCB_GRAVITY_NORTH_WEST = 1;
export const XCB_IMAGE_FORMAT_Z_PIXMAP = 2;
export const XCB_INPUT_FOCUS_POINTER_ROOT = 1;
export const XCB_MAP_STATE_VIEWABLE = 2;
export const XCB_NOTIFY_DETAIL_NONLINEAR = 3;
export const XCB_NOTIFY_DETAIL_NONLINEAR_VIRTUAL = 4;
export const XCB_NOTIFY_MODE_NORMAL = 0;
export const XCB_NOTIFY_MODE_WHILE_GRABBED = 3;
export const XCB_PROPERTY_NOTIFY = 28;
export const XCB_PROP_MODE_REPLACE = 0;
export const XCB_STACK_MODE_ABOVE = 0;
export const XCB_WINDOW_CLASS_INPUT_OUTPUT = 1;

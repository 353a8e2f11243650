// An X client that obeys one command a line, and answers each with a number.
//
//   create | popup                      a blue 200x100 window, not yet mapped
//   map ID | unmap ID
//   text ID PROPERTY TYPE TEXT          in TEXT, '|' is NUL and '~' is byte 0xE9
//   numbers ID PROPERTY TYPE N...
//   ask ID TYPE N...                    a message to the window manager
//   snatch                              takes the focus and returns it, unseen
//   focus                               the window that the server sends keys to
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xcb/xcb.h>

static xcb_connection_t *x;
static xcb_window_t root;

static xcb_atom_t next_atom(void) {
  const char *name = strtok(NULL, " \n");
  return xcb_intern_atom_reply(x, xcb_intern_atom(x, 0, strlen(name), name), NULL)->atom;
}

static int next_numbers(uint32_t *numbers, int most) {
  int count = 0;
  for (char *word; count < most && (word = strtok(NULL, " \n"));) numbers[count++] = atoll(word);
  return count;
}

// A round trip, so everything before it has been carried out.
static xcb_window_t focus(void) {
  return xcb_get_input_focus_reply(x, xcb_get_input_focus(x), NULL)->focus;
}

static xcb_window_t create(uint32_t popup) {
  xcb_window_t id = xcb_generate_id(x);
  xcb_create_window(x, 0, id, root, 40, 40, 200, 100, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, 0,
                    XCB_CW_BACK_PIXEL | XCB_CW_OVERRIDE_REDIRECT, (uint32_t[]){0x3366cc, popup});
  return id;
}

static void set_text(xcb_window_t id) {
  xcb_atom_t property = next_atom(), type = next_atom();
  char *text = strtok(NULL, "\n");
  size_t length = strlen(text);
  for (size_t i = 0; i < length; i++) {
    if (text[i] == '|') text[i] = 0;
    if (text[i] == '~') text[i] = (char)0xe9;
  }
  xcb_change_property(x, XCB_PROP_MODE_REPLACE, id, property, type, 8, length, text);
}

static void set_numbers(xcb_window_t id) {
  xcb_atom_t property = next_atom(), type = next_atom();
  uint32_t numbers[8];
  int count = next_numbers(numbers, 8);
  xcb_change_property(x, XCB_PROP_MODE_REPLACE, id, property, type, 32, count, numbers);
}

static void ask(xcb_window_t id) {
  xcb_client_message_event_t message = {XCB_CLIENT_MESSAGE, 32, 0, id, next_atom()};
  next_numbers(message.data.data32, 5);
  xcb_send_event(x, 0, root, XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT, (char *)&message);
}

// No other client runs while the server is grabbed, so none can see who it was.
static void snatch(void) {
  xcb_window_t victim = focus();
  xcb_grab_server(x);
  xcb_window_t thief = create(1);
  xcb_map_window(x, thief);
  xcb_set_input_focus(x, XCB_INPUT_FOCUS_POINTER_ROOT, thief, XCB_CURRENT_TIME);
  xcb_set_input_focus(x, XCB_INPUT_FOCUS_POINTER_ROOT, victim, XCB_CURRENT_TIME);
  xcb_destroy_window(x, thief);
  xcb_ungrab_server(x);
}

static uint32_t obey(const char *command) {
  if (!strcmp(command, "create")) return create(0);
  if (!strcmp(command, "popup")) return create(1);
  if (!strcmp(command, "focus")) return focus();
  xcb_window_t id = 0;
  next_numbers(&id, 1);
  if (!strcmp(command, "map")) xcb_map_window(x, id);
  else if (!strcmp(command, "unmap")) xcb_unmap_window(x, id);
  else if (!strcmp(command, "text")) set_text(id);
  else if (!strcmp(command, "numbers")) set_numbers(id);
  else if (!strcmp(command, "ask")) ask(id);
  else if (!strcmp(command, "snatch")) snatch();
  else exit(2);
  return id;
}

int main(void) {
  x = xcb_connect(NULL, NULL);
  if (xcb_connection_has_error(x)) return 1;
  root = xcb_setup_roots_iterator(xcb_get_setup(x)).data->root;
  char *line = NULL;
  size_t size = 0;
  while (getline(&line, &size, stdin) > 0) {
    uint32_t answer = obey(strtok(line, " \n"));
    focus();
    printf("%u\n", answer);
    fflush(stdout);
  }
  return 0;
}

/* A libsane with one feeder, which behaves as those of the fujitsu and canon_dr backends do. Its second and third
 * sheets go in together. It stops for that only if df-action is Stop and df-thickness, which is inactive until then,
 * is on. */

#include <string.h>

enum { GOOD = 0, END_OF_FILE = 5, JAMMED = 6, NO_DOCUMENTS = 7 };
enum { BOOL, INT, FIXED, STRING };
enum { SETTABLE = 1 | 4, INACTIVE = 32, SET = 1 };
enum { SOURCE = 1, RESOLUTION, ACTION, THICKNESS, OPTIONS };
enum { SIDE = 8, BYTES = SIDE * SIDE * 3, VALUE_BYTES = 16 };

typedef struct {
    const char *name, *title, *description;
    int type, unit, size, flags, constraint;
    const void *allowed;
} Option;

static Option options[OPTIONS] = {
    [SOURCE] = { "source", "", "", STRING, 0, VALUE_BYTES, SETTABLE },
    [RESOLUTION] = { "resolution", "", "", INT, 0, sizeof(int), SETTABLE },
    [ACTION] = { "df-action", "", "", STRING, 0, VALUE_BYTES, SETTABLE },
    [THICKNESS] = { "df-thickness", "", "", BOOL, 0, sizeof(int), SETTABLE | INACTIVE },
};

static char values[OPTIONS][VALUE_BYTES] = { [SOURCE] = "ADF Front", [ACTION] = "Default" };
static int sheet, is_sent;

int sane_init(int *version, void *authorize) { return GOOD; }

int sane_open(const char *name, void **handle) {
    *handle = options;
    return GOOD;
}

const Option *sane_get_option_descriptor(void *handle, int number) { return number < OPTIONS ? &options[number] : 0; }

int sane_control_option(void *handle, int number, int action, void *value, int *info) {
    memcpy(action == SET ? values[number] : value, action == SET ? value : values[number], options[number].size);
    options[THICKNESS].flags = strcmp(values[ACTION], "Stop") == 0 ? SETTABLE : SETTABLE | INACTIVE;
    return GOOD;
}

int sane_start(void *handle) {
    is_sent = 0;
    sheet++;
    return sheet == 2 && values[THICKNESS][0] ? JAMMED : sheet > 2 ? NO_DOCUMENTS : GOOD;
}

int sane_get_parameters(void *handle, int *parameters) {
    const int colour_frame[] = { 1, 1, SIDE * 3, SIDE, SIDE, 8 };
    memcpy(parameters, colour_frame, sizeof colour_frame);
    return GOOD;
}

int sane_read(void *handle, unsigned char *data, int capacity, int *length) {
    *length = is_sent ? 0 : BYTES;
    memset(data, 255, *length);
    return is_sent++ ? END_OF_FILE : GOOD;
}

void sane_cancel(void *handle) {}

void sane_close(void *handle) {}

void sane_exit(void) {}

/* A TWAIN manager and its sources in one library, for testing the real scan host on Linux and on Windows.
 *
 * A source's name says how it behaves. Each has three sheets in its feeder, whose pixels follow StubDsm.Pixels.
 * On Windows it is a version 1 manager: it uses movable global memory and speaks only through the message pump.
 * On Linux it is a version 2 manager with a callback. It notes what happens in the file that STUB_DSM_LOG names. */
#include "stub-dsm.h"

enum { WIDTH = 101, HEIGHT = 40, BYTES_PER_ROW = 304, ROWS_PER_STRIP = 16, SHEETS = 3 };

static const char *names[] = {
    "Stub", "Busy twice", "Always offline", "Crashes once when opened", "Hangs when opened", "Jams on sheet 2",
    "Jams once on sheet 2", "Crashes on sheet 2", "Hangs on sheet 2", "Hangs when disabled", "Hangs when closed",
    "Crashes when enabled", "Only native", "Feeds files and jams once",
};
static char opened[34];
static int listed, sheet, row, condition, mechanism;

static int is(const char *name) { return strcmp(opened, name) == 0; }

static uint8_t pixel(int x, int y, int colour) { return (uint8_t)(x * 3 + y * 7 + colour * 85 + sheet * 11); }

static uint16_t fail(int why) {
    condition = why;
    return FAILURE;
}

/* Adds a line to the log, and returns how often this has now happened, in any process. */
static int note(const char *event) {
    const char *path = getenv("STUB_DSM_LOG");
    FILE *log = path ? fopen(path, "a+") : NULL;
    char line[64];
    int count = 1;
    if (log) {
        rewind(log);
        while (fgets(line, sizeof line, log)) {
            count += strncmp(line, event, strlen(event)) == 0;
        }
        fprintf(log, "%s %d\n", event, (int)getpid());
        fclose(log);
    }
    return count;
}

static void hang_if(int applies) {
    while (applies) {
        sleep(1);
    }
}

static void crash_if(int applies) {
    if (applies) {
        _Exit(139);
    }
}

static uint16_t open_source(Identity *source) {
    int attempt = note("open");
    strcpy(opened, source->name);
    crash_if(is("Crashes once when opened") && attempt == 1);
    hang_if(is("Hangs when opened"));
    if (is("Busy twice") && attempt <= 2) {
        return fail(MAX_CONNECTIONS);
    }
    return is("Always offline") ? fail(OFFLINE) : SUCCESS;
}

static uint16_t list_source(uint16_t msg, Identity *source) {
    listed = msg == GET_FIRST ? 0 : listed + 1;
    if (listed == sizeof names / sizeof *names) {
        return END_OF_LIST;
    }
    strcpy(source->name, names[listed]);
    puts("A driver that prints must not spoil the station's output.");
    fflush(stdout);
    return SUCCESS;
}

static uint16_t negotiate(uint16_t msg, Capability *cap) {
    OneValue answer;
    switch (cap->id) {
    case PIXEL_TYPE: answer = (OneValue){ UINT16_ITEM, 2 }; break;
    case MECHANISM: answer = (OneValue){ UINT16_ITEM, mechanism }; break;
    case FEEDER_ENABLED: answer = (OneValue){ BOOL_ITEM, 1 }; break;
    case X_RESOLUTION:
    case Y_RESOLUTION: answer = (OneValue){ FIX32_ITEM, 300 }; break;
    default: return fail(UNSUPPORTED);
    }
    if (msg != SET) {
        cap->container = ONE_VALUE;
        cap->handle = allocate(sizeof answer);
    }
    OneValue *value = lock(cap->handle);
    if (msg != SET) {
        *value = answer;
    } else if (cap->id == MECHANISM) {
        mechanism = value->value;
    }
    unlock(cap->handle);
    return SUCCESS;
}

static uint16_t send_strip(Strip *strip) {
    if (sheet == 1 && row > 0) {
        crash_if(is("Crashes on sheet 2"));
        hang_if(is("Hangs on sheet 2"));
        if (is("Jams on sheet 2") || (is("Jams once on sheet 2") && note("jam") == 1)) {
            return fail(PAPER_JAM);
        }
    }
    strip->stride = BYTES_PER_ROW;
    strip->columns = WIDTH;
    strip->rows = HEIGHT - row < ROWS_PER_STRIP ? HEIGHT - row : ROWS_PER_STRIP;
    strip->y = row;
    strip->written = strip->rows * BYTES_PER_ROW;
    for (uint32_t y = 0; y < strip->rows; y++, row++) {
        for (int i = 0; i < WIDTH * 3; i++) {
            strip->buffer[y * BYTES_PER_ROW + i] = pixel(i / 3, row, i % 3);
        }
    }
    return row == HEIGHT ? XFER_DONE : SUCCESS;
}

/* Its sheets are bitmaps that lie beside the log. It goes on where the last scan stopped. */
static uint16_t send_file(void **handle) {
    if (sheet == 1 && note("jam") == 1) {
        return fail(PAPER_JAM);
    }
    char path[4096];
    snprintf(path, sizeof path, "%s.%d", getenv("STUB_DSM_LOG"), note("fed"));
    FILE *file = fopen(path, "rb");
    fseek(file, 0, SEEK_END);
    long length = ftell(file);
    rewind(file);
    *handle = allocate(length);
    size_t read = fread(lock(*handle), length, 1, file);
    unlock(*handle);
    fclose(file);
    return read == 1 ? XFER_DONE : fail(BAD_PROTOCOL);
}

static uint16_t send_bitmap(void **handle) {
    if (is("Feeds files and jams once")) {
        return send_file(handle);
    }
    *handle = allocate(sizeof(BitmapHeader) + BYTES_PER_ROW * HEIGHT);
    BitmapHeader *header = lock(*handle);
    *header = (BitmapHeader){ sizeof *header, WIDTH, HEIGHT, 1, 24, { 0 } };
    uint8_t *pixels = (uint8_t *)(header + 1);
    for (; row < HEIGHT; row++) {
        for (int i = 0; i < WIDTH * 3; i++) {
            pixels[(HEIGHT - 1 - row) * BYTES_PER_ROW + i] = pixel(i / 3, row, 2 - i % 3);
        }
    }
    unlock(*handle);
    note("bitmap");
    return XFER_DONE;
}

#ifdef _WIN32
static HWND window;

static void announce_image(void) { PostMessageW(window, WM_NULL, 0, XFER_READY); }

static uint16_t manage(Identity *application, uint16_t dat, void *data) {
    if (dat == PARENT) {
        window = *(HWND *)data;
        return IsWindow(window) ? SUCCESS : fail(BAD_PROTOCOL);
    }
    if (dat != EVENT) {
        return fail(BAD_PROTOCOL);
    }
    Event *event = data;
    if (((MSG *)event->message)->lParam != XFER_READY) {
        return NOT_DS_EVENT;
    }
    event->notice = XFER_READY;
    note("pumped");
    return DS_EVENT;
}
#else
static uint16_t (*callback)(void *, void *, uint32_t, uint16_t, uint16_t, void *);

static void announce_image(void) { callback(NULL, NULL, 1, 0, XFER_READY, NULL); }

static uint16_t manage(Identity *application, uint16_t dat, void *data) {
    switch (dat) {
    case PARENT: application->groups |= VERSION_2_MANAGER; return SUCCESS;
    case CALLBACK_2: callback = *(void **)data; return SUCCESS;
    case ENTRY_POINT: *(EntryPoint *)data = (EntryPoint){ 44, NULL, allocate, free, lock, unlock }; return SUCCESS;
    default: return fail(BAD_PROTOCOL);
    }
}
#endif

EXPORT uint16_t DSM_Entry(Identity *application, void *to, uint32_t group, uint16_t dat, uint16_t msg, void *data) {
    switch (dat) {
    case CAPABILITY:
        return negotiate(msg, data);
    case IDENTITY:
        if (msg == CLOSE_SOURCE) {
            hang_if(is("Hangs when closed"));
            note("close");
            return SUCCESS;
        }
        return msg == OPEN_SOURCE ? open_source(data) : list_source(msg, data);
    case PENDING_XFERS:
        row = 0;
        *(uint16_t *)data = msg == END_XFER ? SHEETS - ++sheet : 0;
        return msg == STOP_FEEDER ? fail(BAD_PROTOCOL) : SUCCESS;
    case SETUP_MEM_XFER:
        *(StripSizes *)data = (StripSizes){ BYTES_PER_ROW * ROWS_PER_STRIP, 1 << 16, 1 << 14 };
        return SUCCESS;
    case STATUS:
        *(uint16_t *)data = condition;
        return SUCCESS;
    case USER_INTERFACE:
        hang_if(msg != ENABLE && is("Hangs when disabled"));
        crash_if(is("Crashes when enabled"));
        if (msg == ENABLE) {
            announce_image();
        }
        return SUCCESS;
    case IMAGE_INFO:
        if (row == 0) {
            note("sheet");
        }
        *(ImageInfo *)data = (ImageInfo){ { 300, 300 }, WIDTH, HEIGHT, 3, { 8, 8, 8 }, 24, 0, 2, 0 };
        return SUCCESS;
    case IMAGE_MEM_XFER:
        return is("Only native") ? fail(UNSUPPORTED) : send_strip(data);
    case IMAGE_NATIVE_XFER:
        return send_bitmap(data);
    default:
        return manage(application, dat, data);
    }
}

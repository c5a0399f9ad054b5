/* An ALSA plugin with dmix's limits: stereo, one rate and one period. It appends what it plays to a file, as floats. */
#include <alsa/asoundlib.h>
#include <alsa/pcm_external.h>
#include <stdint.h>
#include <sys/timerfd.h>
#include <time.h>

enum { CHANNELS = 2, FRAME_BYTES = CHANNELS * sizeof(int32_t) };

typedef struct {
    snd_pcm_ioplug_t io;
    double began;
    FILE *recording;
} Card;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int start(snd_pcm_ioplug_t *io) {
    ((Card *)io)->began = now();
    return 0;
}

static int stop(snd_pcm_ioplug_t *io) {
    ((Card *)io)->began = 0;
    return 0;
}

static snd_pcm_sframes_t pointer(snd_pcm_ioplug_t *io) {
    double began = ((Card *)io)->began;
    return began ? (long)((now() - began) * io->rate) % io->buffer_size : 0;
}

static snd_pcm_sframes_t transfer(snd_pcm_ioplug_t *io, const snd_pcm_channel_area_t *areas, snd_pcm_uframes_t offset,
                                  snd_pcm_uframes_t frames) {
    const int32_t *samples = (const int32_t *)areas->addr + offset * CHANNELS;
    for (size_t index = 0; index < frames * CHANNELS; index++) {
        float sample = samples[index] / 2147483648.0f;
        fwrite(&sample, sizeof sample, 1, ((Card *)io)->recording);
    }
    fflush(((Card *)io)->recording);
    return frames;
}

static int poll_revents(snd_pcm_ioplug_t *io, struct pollfd *polled, unsigned count, unsigned short *events) {
    uint64_t ticks;
    *events = read(io->poll_fd, &ticks, sizeof ticks) > 0 ? POLLOUT : 0;
    return 0;
}

static int close_card(snd_pcm_ioplug_t *io) {
    close(io->poll_fd);
    fclose(((Card *)io)->recording);
    free(io);
    return 0;
}

static const snd_pcm_ioplug_callback_t callbacks = {
    .start = start, .stop = stop, .prepare = stop, .pointer = pointer,
    .transfer = transfer, .poll_revents = poll_revents, .close = close_card,
};

/* RATE, PERIOD and RECORDING come from the compiler's command line. */
SND_PCM_PLUGIN_DEFINE_FUNC(card) {
    const struct itimerspec every_2_ms = {{0, 2000000}, {0, 2000000}};
    const unsigned access[] = {SND_PCM_ACCESS_RW_INTERLEAVED, SND_PCM_ACCESS_MMAP_INTERLEAVED};
    const unsigned format[] = {SND_PCM_FORMAT_S32};
    Card *card = calloc(1, sizeof *card);
    snd_pcm_ioplug_t *io = &card->io;
    card->recording = fopen(RECORDING, "ae");
    if (!card->recording) return -errno;
    io->version = SND_PCM_IOPLUG_VERSION;
    io->name = "card";
    io->callback = &callbacks;
    io->poll_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    io->poll_events = POLLIN;
    timerfd_settime(io->poll_fd, 0, &every_2_ms, NULL);
    int error = snd_pcm_ioplug_create(io, name, stream, mode);
    if (error < 0) return error;
    snd_pcm_ioplug_set_param_list(io, SND_PCM_IOPLUG_HW_ACCESS, 2, access);
    snd_pcm_ioplug_set_param_list(io, SND_PCM_IOPLUG_HW_FORMAT, 1, format);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_CHANNELS, CHANNELS, CHANNELS);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_RATE, RATE, RATE);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_PERIOD_BYTES, PERIOD * FRAME_BYTES, PERIOD * FRAME_BYTES);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_PERIODS, 2, 16);
    *pcmp = io->pcm;
    return 0;
}

SND_PCM_PLUGIN_SYMBOL(card);

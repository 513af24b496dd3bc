/* Animation and playing: the only things that move by themselves. */
#include "tui/shell/shell.h"

enum { FRAME_MILLISECONDS = 16, PAUSE_MILLISECONDS = 900, SLOWEST = -2, FASTEST = 4 };

static int64_t at_speed(const Playback *playback, int milliseconds)
{
    return playback->speed < 0 ? milliseconds << -playback->speed : milliseconds >> playback->speed;
}

void app_animate(App *app, int milliseconds)
{
    Playback *playback = &app->playback;
    playback->animation_start = clock_now();
    playback->animation_end = playback->animation_start + at_speed(playback, milliseconds);
    playback->animating = app->terminal && playback->animation_end > playback->animation_start;
}

double playback_progress(const Playback *playback)
{
    int64_t now = clock_now();
    if (!playback->animating || now >= playback->animation_end)
        return 1;
    return (double)(now - playback->animation_start) /
           (double)(playback->animation_end - playback->animation_start);
}

static bool step(App *app)
{
    Playback *playback = &app->playback;
    playback->playing = shell_move(app, MOTION_NEXT) && !app->prompt && !app->overlay.view;
    int64_t still = playback->animating ? playback->animation_end : clock_now();
    playback->next_step = still + at_speed(playback, PAUSE_MILLISECONDS);
    return playback->playing;
}

void playback_toggle(App *app)
{
    if (app->playback.playing) {
        app->playback.playing = false;
    } else if (!step(app) && !app->prompt && !app->overlay.view) {
        /* At the end, as a table is when it opens, playing starts over. */
        app->playback.playing = shell_move(app, MOTION_FIRST);
        app->playback.next_step = clock_now() + at_speed(&app->playback, PAUSE_MILLISECONDS);
    }
}

static const char *speed_label(App *app)
{
    int speed = app->playback.speed;
    return text_format(app->scratch, speed < 0 ? "×1/%d" : "×%d",
                       1 << (speed < 0 ? -speed : speed));
}

void playback_change_speed(App *app, int by)
{
    Playback *playback = &app->playback;
    playback->speed = MAX(MIN(playback->speed + by, FASTEST), SLOWEST);
    int64_t soonest = clock_now() + at_speed(playback, PAUSE_MILLISECONDS);
    playback->next_step = MIN(playback->next_step, soonest);
    if (!playback->playing)
        app_message(app, "Steps now move at %s. Press " KEY_ON "p" KEY_OFF " to play them.",
                    speed_label(app));
}

const char *playback_status(App *app)
{
    if (!app->playback.playing)
        return NULL;
    return text_format(app->scratch, "▶ playing %s", speed_label(app));
}

int64_t playback_due(const Playback *playback)
{
    if (playback->animating)
        return clock_now() + FRAME_MILLISECONDS;
    return playback->playing ? playback->next_step : -1;
}

bool playback_tick(App *app)
{
    Playback *playback = &app->playback;
    if (playback->animating) {
        playback->animating = clock_now() < playback->animation_end;
        return true;
    }
    if (!playback->playing || clock_now() < playback->next_step)
        return false;
    shell_begin_turn(app);
    step(app);
    return true;
}

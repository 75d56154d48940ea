// Sound, through SDL_mixer. Silent speakers run on SDL's dummy driver, so that a damaged sound is found all the same.
#include <cmath>
#include <optional>
#include <vector>

#include "host/sdl/libraries.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {
namespace {

constexpr int kSamplesPerSecond = 44100;
constexpr int kSides = 2;
constexpr int kBytesPerSecond = kSamplesPerSecond * kSides * sizeof(Sint16);
constexpr int kSamplesPerBuffer = 1024;
constexpr int kEveryChannel = -1;

class SdlSpeakers final : public Speakers {
 public:
  SdlSpeakers(const Core& core, int channels, Media::Audible audible) : core_(core) {
    if (audible == Media::Audible::No || !open_device()) {
      core_.SetHintWithPriority(SDL_HINT_AUDIODRIVER, "dummy", SDL_HINT_OVERRIDE);
      const bool is_open = open_device();
      core_.SetHintWithPriority(SDL_HINT_AUDIODRIVER, nullptr, SDL_HINT_OVERRIDE);
      if (!is_open) core_.fail_to("start the sound");
    }
    mixer_.AllocateChannels(channels);
  }
  ~SdlSpeakers() override {
    const auto turn = take_turn();
    sounds_.clear();
    mixer_.CloseAudio();
  }

  Sound load(std::string_view bytes, DecodingRoom& room) override {
    const auto turn = take_turn();
    room.require(expected_size(bytes));
    Owned<Mix_Chunk> sound(mixer_.LoadWAV_RW(core_.stream_of(bytes), SDL_TRUE), {mixer_.FreeChunk});
    if (!sound) core_.fail_to("decode the sound");
    sounds_.push_back(std::move(sound));
    return {sounds_.size() - 1, sounds_.back()->alen};
  }
  void play(int channel, size_t sound, Repeat repeat) override {
    const auto turn = take_turn();
    mixer_.PlayChannelTimed(channel, sounds_[sound].get(), repeat == Repeat::Forever ? -1 : 0, -1);
  }
  void stop(int channel) override {
    const auto turn = take_turn();
    mixer_.HaltChannel(channel);
  }
  void set_gain(int channel, double gain) override {
    const auto turn = take_turn();
    mixer_.Volume(channel, static_cast<int>(std::lround(gain * MIX_MAX_VOLUME)));
  }
  void set_paused(bool paused) override {
    const auto turn = take_turn();
    (paused ? mixer_.Pause : mixer_.Resume)(kEveryChannel);
  }

 private:
  // Opened as music, a sound tells its length and is not yet decoded. Zero if it doesn't tell.
  size_t expected_size(std::string_view bytes) const {
    const Owned<Mix_Music> music(mixer_.LoadMUS_RW(core_.stream_of(bytes), SDL_TRUE), {mixer_.FreeMusic});
    const double seconds = music ? mixer_.MusicDuration(music.get()) : 0;
    return seconds > 0 ? static_cast<size_t>(std::fmin(seconds * kBytesPerSecond, 0x1p60)) : 0;
  }

  bool open_device() {
    audio_.emplace(core_, SDL_INIT_AUDIO);
    return audio_->is_running() && mixer_.OpenAudio(kSamplesPerSecond, AUDIO_S16SYS, kSides, kSamplesPerBuffer) == 0;
  }

  const Core& core_;
  Mixer mixer_;
  std::optional<Subsystem> audio_;
  std::vector<Owned<Mix_Chunk>> sounds_;
};

}  // namespace

std::unique_ptr<Speakers> open_speakers(const Core& core, int channels, Media::Audible audible) {
  return std::make_unique<SdlSpeakers>(core, channels, audible);
}

}  // namespace quintet::sdl

#endif

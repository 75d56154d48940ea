// Turns a game's volumes into the gains of the speakers' channels.
#include "languages/mewlix/game/mixer.h"

#include <cmath>

namespace quintet::mewlix {

Speakers::Sound Mixer::load(Media& media, Media::Audible audible, std::string_view bytes, DecodingRoom& room) {
  if (!speakers_) speakers_ = media.open_speakers(kMusicChannel + 1, audible);
  return speakers_->load(bytes, room);
}

void Mixer::play(int channel, size_t sound) {
  apply_gains();
  speakers_->play(channel, sound, channel == kMusicChannel ? Speakers::Repeat::Forever : Speakers::Repeat::Once);
}

void Mixer::stop(int channel) {
  if (speakers_) speakers_->stop(channel);
}

void Mixer::set_volume(Volume volume, double level) {
  Glide& glide = glides_[static_cast<size_t>(volume)];
  // A game may well set the same volume in every frame.
  if (level != glide.to) glide = {glide.level(), level, kGlideSeconds};
}

void Mixer::advance(double seconds) {
  for (Glide& glide : glides_) glide.seconds_left = std::fmax(0, glide.seconds_left - seconds);
  apply_gains();
}

void Mixer::toggle_mute() {
  is_muted_ = !is_muted_;
  apply_gains();
}

void Mixer::set_paused(bool paused) {
  if (speakers_) speakers_->set_paused(paused);
}

void Mixer::apply_gains() {
  if (!speakers_) return;
  const double master = is_muted_ ? 0 : level_of(Volume::Master);
  for (int channel = 0; channel <= kMusicChannel; ++channel) {
    speakers_->set_gain(channel, master * level_of(channel == kMusicChannel ? Volume::Music : Volume::Effects));
  }
}

}  // namespace quintet::mewlix

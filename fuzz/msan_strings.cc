// MSan must see all code. Of what the decoder uses, a distribution's libc++ holds only std::string
// in compiled form, so it is compiled again here.

#include <string>

#if defined(_LIBCPP_VERSION) && defined(__has_feature)
#if __has_feature(memory_sanitizer)
template class std::basic_string<char>;
template std::string std::operator+(const char*, const std::string&);
#endif
#endif

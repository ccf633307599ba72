// The C interface of hdecay-slha. An input becomes a model, and a model gives decays.
//
// Masses and widths are in GeV, particles are PDG codes, and indices start at 0. Strings end in a zero byte.
// A call that fails returns its hdecay_status, and sets its outputs to NULL, 0 or NaN. No argument may be NULL
// unless its function says so; that is an HDECAY_ERROR_ARGUMENT. Any other pointer must be valid.
//
// Any number of threads may pass one object as `const` at the same time. While a thread changes or frees an object,
// no other may use it. Objects do not depend on each other, and can be freed in any order.

#ifndef HDECAY_SLHA_H
#define HDECAY_SLHA_H

// Generated in the folder c by `cbindgen --quiet --output hdecay_slha.h`. Do not edit.

#include <stddef.h>

// The outcome of a call. A later release may add errors.
typedef enum hdecay_status {
  // Done. A result may still have warnings.
  HDECAY_OK = 0,
  // The text is not SLHA, or it is ambiguous.
  HDECAY_ERROR_SYNTAX = 1,
  // An input or a table is absent.
  HDECAY_ERROR_MISSING = 2,
  // A value is out of its range, or a state is tachyonic.
  HDECAY_ERROR_UNPHYSICAL = 3,
  // The model, setting or decay is outside the scope of the program.
  HDECAY_ERROR_UNSUPPORTED = 4,
  // A file cannot be read.
  HDECAY_ERROR_IO = 5,
  // A null pointer, an index out of range, or an unknown word.
  HDECAY_ERROR_ARGUMENT = 6,
  // A bug in the library.
  HDECAY_ERROR_INTERNAL = 7,
} hdecay_status;

// The decay tables of one point. It owns every list and string that is read from it.
typedef struct hdecay_decays hdecay_decays;

// An SLHA file or a named model, before any value is checked.
typedef struct hdecay_input hdecay_input;

// A model with a value for each of its inputs, and with options.
typedef struct hdecay_model hdecay_model;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, such as "0.1.0".
const char *hdecay_version(void);

// Why this thread's last failed call failed, and what to do. Never NULL, and valid until the thread's next failure.
const char *hdecay_error_message(void);

// Reads an SLHA or LHE file, plain or gzip.
enum hdecay_status hdecay_input_read(const char *path, struct hdecay_input **input);

// The same from `length` bytes in memory, which are copied.
enum hdecay_status hdecay_input_parse(const char *text, size_t length, struct hdecay_input **input);

// The input of `--model NAME`, such as "sm", "hmssm" or "2hdm".
enum hdecay_status hdecay_input_named(const char *name, struct hdecay_input **input);

// Supplies or overrides a value, as `--set NAME=VALUE` does. `hdecay_model_new` checks the name and the value.
enum hdecay_status hdecay_input_set(struct hdecay_input *input, const char *name, double value);

// Frees an input, which may be NULL.
void hdecay_input_free(struct hdecay_input *input);

// The model that an input describes. `spectrum` is "auto", "file", "internal" or "cqw", as for `--spectrum`.
enum hdecay_status hdecay_model_new(const struct hdecay_input *input,
                                    const char *spectrum,
                                    struct hdecay_model **model);

// Moves the model, by any name of `--set`. After an error it is unchanged. `hdecay_compute` checks the ranges.
enum hdecay_status hdecay_model_set(struct hdecay_model *model, const char *name, double value);

// The value of an input.
enum hdecay_status hdecay_model_get(const struct hdecay_model *model, const char *name, double *value);

// Chooses what is computed, as the command's option of that name does: "physics" is "best", "2018" or "1997", and
// "three-body", "uncertainty" and "higgsbounds" are "off" or "on". The first value is the default.
enum hdecay_status hdecay_model_option(struct hdecay_model *model, const char *name, const char *value);

// Frees a model, which may be NULL.
void hdecay_model_free(struct hdecay_model *model);

// Computes the decays of every Higgs boson, and those of the top quark if there is a charged one.
enum hdecay_status hdecay_compute(const struct hdecay_model *model, struct hdecay_decays **decays);

// The number of reasons for a second look at the result. The library prints nothing, so pass them on.
enum hdecay_status hdecay_warning_count(const struct hdecay_decays *decays, size_t *count);

// One warning, as a line of text.
enum hdecay_status hdecay_warning(const struct hdecay_decays *decays, size_t index, const char **message);

// The particles that have a table. Each can be the `parent` of the functions below.
enum hdecay_status hdecay_parents(const struct hdecay_decays *decays, const int **codes, size_t *count);

// The mass of a parent.
enum hdecay_status hdecay_mass(const struct hdecay_decays *decays, int parent, double *mass);

// The sum of its partial widths.
enum hdecay_status hdecay_total_width(const struct hdecay_decays *decays, int parent, double *width);

// The partial width into `count` daughters, in any order. Below its threshold a decay keeps the name of its two-body
// process. A closed channel gives 0, and one that is never computed is an error.
enum hdecay_status hdecay_width(const struct hdecay_decays *decays,
                                int parent,
                                const int *daughters,
                                size_t count,
                                double *width);

// The branching ratio, looked up like the width.
enum hdecay_status hdecay_ratio(const struct hdecay_decays *decays,
                                int parent,
                                const int *daughters,
                                size_t count,
                                double *ratio);

// The relative errors of a ratio, which are 0 if the channel is closed, or with a `count` of 0 those of the total
// width; `daughters` may then be NULL. The option "uncertainty" must have been on.
enum hdecay_status hdecay_uncertainty(const struct hdecay_decays *decays,
                                      int parent,
                                      const int *daughters,
                                      size_t count,
                                      double *parametric,
                                      double *theory);

// The number of open channels. Charge conjugates count separately.
enum hdecay_status hdecay_channel_count(const struct hdecay_decays *decays, int parent, size_t *count);

// The daughters of an open channel.
enum hdecay_status hdecay_channel(const struct hdecay_decays *decays,
                                  int parent,
                                  size_t index,
                                  const int **codes,
                                  size_t *count);

// What the command writes for this point. `format` is "slha", "slha-two-body" (for `--off-shell two-body`, which the
// option "higgsbounds" needs) or "json".
enum hdecay_status hdecay_text(const struct hdecay_decays *decays, const char *format, const char **text);

// Frees the decays, which may be NULL, with their lists and strings.
void hdecay_decays_free(struct hdecay_decays *decays);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* HDECAY_SLHA_H */

// Calls every function of the header: with good input, with bad input, and from threads. `.ci/c` runs it.

#include <assert.h>
#include <hdecay_slha.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#define OK(call) assert((call) == HDECAY_OK)
#define FAILS(call, status, words) assert((call) == HDECAY_ERROR_##status && strstr(hdecay_error_message(), words))
#define NEEDS(call, name) FAILS(call, ARGUMENT, "`" name "` is a null pointer")

enum { THREADS = 4, POINTS = 10 };
static const int bb[] = {5, -5}, tt[] = {6, -6}, ww[] = {-24, 24};
static const char sm[] = "BLOCK MODSEL\n 1 0\nBLOCK SMINPUTS\n 3 0.118\n 5 4.18\n 6 172.5\nBLOCK MASS\n 25 125.09\n";

static hdecay_model *model_of(hdecay_input *input) {
    hdecay_model *model;
    OK(hdecay_model_new(input, "auto", &model));
    hdecay_input_free(input);
    return model;
}

static hdecay_model *named(const char *name) {
    hdecay_input *input;
    OK(hdecay_input_named(name, &input));
    if (strcmp(name, "sm") != 0) {
        OK(hdecay_input_set(input, "MA", 400));
        OK(hdecay_input_set(input, "tanb", 3));
    }
    return model_of(input);
}

static void the_standard_model_has_its_known_numbers(void) {
    hdecay_model *model = named("sm");
    hdecay_decays *decays;
    double mass, total, width, ratio, parametric, theory;
    OK(hdecay_model_option(model, "uncertainty", "on"));
    OK(hdecay_compute(model, &decays));
    hdecay_model_free(model);

    // Yellow Report 4: 4.100 MeV and 58.09%.
    OK(hdecay_mass(decays, 25, &mass));
    OK(hdecay_total_width(decays, 25, &total));
    OK(hdecay_width(decays, 25, bb, 2, &width));
    OK(hdecay_ratio(decays, 25, bb, 2, &ratio));
    assert(mass == 125.09 && fabs(total / 4.1e-3 - 1) < 0.01 && fabs(ratio / 0.5809 - 1) < 0.01);
    assert(fabs(width / total - ratio) < 1e-12);
    OK(hdecay_ratio(decays, 25, ww, 2, &ratio));
    assert(fabs(ratio / 0.2152 - 1) < 0.02);
    OK(hdecay_ratio(decays, 25, tt, 2, &ratio));
    OK(hdecay_uncertainty(decays, 25, tt, 2, &parametric, &theory));
    assert(ratio == 0 && parametric == 0 && theory == 0);
    for (size_t count = 0; count <= 2; count += 2) {
        OK(hdecay_uncertainty(decays, 25, count ? bb : NULL, count, &parametric, &theory));
        assert(parametric > 1e-3 && parametric < 0.03 && theory > 1e-3 && theory < 0.03);
    }
    hdecay_decays_free(decays);
}

static void the_lists_are_whole_and_the_text_can_be_read_again(void) {
    hdecay_model *model = named("hmssm");
    hdecay_decays *decays, *again;
    const int *parents, *daughters;
    size_t tables, channels, count;
    double first, second;
    OK(hdecay_compute(model, &decays));
    OK(hdecay_parents(decays, &parents, &tables));
    assert(tables == 5 && parents[0] == 25);
    for (size_t table = 0; table < tables; table++) {
        double sum = 0, ratio;
        OK(hdecay_channel_count(decays, parents[table], &channels));
        for (size_t channel = 0; channel < channels; channel++) {
            OK(hdecay_channel(decays, parents[table], channel, &daughters, &count));
            OK(hdecay_ratio(decays, parents[table], daughters, count, &ratio));
            sum += ratio;
        }
        assert(fabs(sum - 1) < 1e-12);
        FAILS(hdecay_channel(decays, parents[table], channels, &daughters, &count), ARGUMENT, "out of range");
        assert(daughters == NULL && count == 0);
    }

    const char *json, *slha;
    hdecay_input *input;
    OK(hdecay_text(decays, "json", &json));
    OK(hdecay_text(decays, "slha", &slha));
    assert(json[0] == '{' && strstr(slha, "\nDECAY"));
    OK(hdecay_input_parse(slha, strlen(slha), &input));
    hdecay_model *read = model_of(input);
    OK(hdecay_compute(read, &again));
    OK(hdecay_total_width(decays, 36, &first));
    OK(hdecay_total_width(again, 36, &second));
    assert(fabs(first / second - 1) < 1e-6);
    hdecay_decays_free(again);

    OK(hdecay_model_option(read, "physics", "2018"));
    OK(hdecay_model_option(read, "higgsbounds", "on"));
    OK(hdecay_compute(read, &again));
    OK(hdecay_total_width(again, 36, &second));
    assert(first != second && fabs(first / second - 1) < 0.2);
    FAILS(hdecay_text(again, "slha", &slha), UNSUPPORTED, "two-body");
    OK(hdecay_text(again, "slha-two-body", &slha));
    assert(strstr(slha, "HiggsCouplingsBosons"));
    hdecay_decays_free(again);
    hdecay_decays_free(decays);
    hdecay_model_free(read);
    hdecay_model_free(model);
}

static void bad_input_gives_a_code_and_a_message(void) {
    hdecay_input *input;
    hdecay_model *model;
    hdecay_decays *decays;
    double value, other;
    size_t count;
    const char *text;
    FAILS(hdecay_input_read("absent.slha", &input), IO, "absent.slha: ");
    assert(input == NULL);
    FAILS(hdecay_input_parse("", 0, &input), SYNTAX, "empty");
    FAILS(hdecay_input_parse(sm, (size_t)-1, &input), ARGUMENT, "negative");
    FAILS(hdecay_input_named("\xff", &input), ARGUMENT, "UTF-8");
    FAILS(hdecay_input_named("technicolour", &input), UNSUPPORTED, "hmssm");
    OK(hdecay_input_named("hmssm", &input));
    FAILS(hdecay_model_new(input, "auto", &model), MISSING, "MA");
    FAILS(hdecay_model_new(input, "mine", &model), ARGUMENT, "auto, file");
    assert(model == NULL);
    hdecay_input_free(input);

    OK(hdecay_input_parse(sm, strlen(sm), &input));
    model = model_of(input);
    FAILS(hdecay_model_set(model, "MH", NAN), UNPHYSICAL, "MH");
    FAILS(hdecay_model_option(model, "physics", "2019"), ARGUMENT, "best, 2018, 1997");
    FAILS(hdecay_model_option(model, "speed", "on"), ARGUMENT, "three-body");
    OK(hdecay_model_get(model, "MH", &value));
    assert(value == 125.09);
    OK(hdecay_model_set(model, "MH", -1));
    FAILS(hdecay_compute(model, &decays), UNPHYSICAL, "-1");
    assert(decays == NULL);

    OK(hdecay_model_set(model, "MH", 900));
    OK(hdecay_compute(model, &decays));
    OK(hdecay_warning_count(decays, &count));
    OK(hdecay_warning(decays, count - 1, &text));
    assert(strstr(text, "GeV"));
    FAILS(hdecay_warning(decays, count, &text), ARGUMENT, "out of range");
    FAILS(hdecay_mass(decays, 36, &value), MISSING, "no table for 36");
    assert(isnan(value) && text == NULL);
    FAILS(hdecay_width(decays, 25, (const int[]){5, 5}, 2, &value), UNSUPPORTED, "25 -> 5 5");
    FAILS(hdecay_width(decays, 25, (const int[]){-2147483647 - 1, 0}, 2, &value), UNSUPPORTED, "no decay");
    FAILS(hdecay_ratio(decays, 25, bb, 0, &value), UNSUPPORTED, "no decay");
    FAILS(hdecay_uncertainty(decays, 25, bb, 2, &value, &other), MISSING, "uncertainty");
    FAILS(hdecay_text(decays, "xml", &text), ARGUMENT, "json");
    hdecay_decays_free(decays);
    hdecay_model_free(model);
}

static void a_null_pointer_is_an_error(void) {
    hdecay_input *input;
    hdecay_model *model = named("sm"), *none;
    hdecay_decays *decays;
    double value, other;
    size_t count;
    const int *codes;
    const char *text;
    NEEDS(hdecay_input_read(NULL, &input), "path");
    NEEDS(hdecay_input_parse(NULL, 1, &input), "text");
    NEEDS(hdecay_input_named("sm", NULL), "input");
    NEEDS(hdecay_input_set(NULL, "MH", 1), "input");
    NEEDS(hdecay_model_new(NULL, "auto", &none), "input");
    NEEDS(hdecay_model_set(model, NULL, 1), "name");
    NEEDS(hdecay_model_get(model, "MH", NULL), "value");
    NEEDS(hdecay_model_option(NULL, "physics", "best"), "model");
    NEEDS(hdecay_compute(NULL, &decays), "model");
    NEEDS(hdecay_warning_count(NULL, &count), "decays");
    NEEDS(hdecay_warning(NULL, 0, &text), "decays");
    NEEDS(hdecay_mass(NULL, 25, &value), "decays");
    NEEDS(hdecay_channel(NULL, 25, 0, &codes, &count), "decays");
    OK(hdecay_compute(model, &decays));
    NEEDS(hdecay_parents(decays, &codes, NULL), "count");
    NEEDS(hdecay_total_width(decays, 25, NULL), "width");
    NEEDS(hdecay_width(decays, 25, NULL, 2, &value), "daughters");
    NEEDS(hdecay_ratio(decays, 25, bb, 2, NULL), "ratio");
    NEEDS(hdecay_uncertainty(decays, 25, bb, 2, NULL, &other), "parametric");
    NEEDS(hdecay_channel_count(decays, 25, NULL), "count");
    NEEDS(hdecay_text(decays, NULL, &text), "format");
    hdecay_decays_free(decays);
    hdecay_model_free(model);
    hdecay_input_free(NULL);
    hdecay_model_free(NULL);
    hdecay_decays_free(NULL);
}

// What the threads share, and what one finds.
static hdecay_model *shared_model;
static hdecay_decays *shared_decays;
struct work {
    int number;
    double widths[POINTS + 1];
    const char *json;
};

static void *work(void *argument) {
    struct work *own = argument;
    hdecay_model *model = named("hmssm");
    char name[32];
    snprintf(name, sizeof name, "thread%d", own->number);
    assert(hdecay_model_set(model, name, 1) != HDECAY_OK);
    OK(hdecay_text(shared_decays, "json", &own->json));
    for (int n = 0; n <= POINTS; n++) {
        hdecay_decays *decays;
        OK(hdecay_model_set(model, "MA", 200 + 50 * n + own->number));
        OK(hdecay_compute(n < POINTS ? model : shared_model, &decays));
        OK(hdecay_total_width(decays, 35, &own->widths[n]));
        hdecay_decays_free(decays);
    }
    assert(strstr(hdecay_error_message(), name));
    hdecay_model_free(model);
    return NULL;
}

static void threads_get_the_numbers_of_one_and_their_own_errors(void) {
    pthread_t threads[THREADS];
    struct work together[THREADS], alone;
    shared_model = named("mssm");
    OK(hdecay_compute(shared_model, &shared_decays));
    for (int n = 0; n < THREADS; n++) {
        together[n].number = n;
        assert(pthread_create(&threads[n], NULL, work, &together[n]) == 0);
    }
    for (int n = 0; n < THREADS; n++) assert(pthread_join(threads[n], NULL) == 0);
    for (alone.number = 0; alone.number < THREADS; alone.number++) {
        work(&alone);
        assert(memcmp(alone.widths, together[alone.number].widths, sizeof alone.widths) == 0);
        assert(alone.json == together[alone.number].json);
    }
    hdecay_decays_free(shared_decays);
    hdecay_model_free(shared_model);
}

int main(void) {
    assert(*hdecay_error_message() == 0);
    the_standard_model_has_its_known_numbers();
    the_lists_are_whole_and_the_text_can_be_read_again();
    bad_input_gives_a_code_and_a_message();
    a_null_pointer_is_an_error();
    threads_get_the_numbers_of_one_and_their_own_errors();
    puts(hdecay_version());
    return 0;
}

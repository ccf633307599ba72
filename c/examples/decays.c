// Prints the main decays of each Higgs boson in an SLHA file.
//     cc decays.c $(pkg-config --cflags --libs hdecay-slha) -o decays && ./decays in.slha

#include <hdecay_slha.h>
#include <stdio.h>
#include <stdlib.h>

static void check(hdecay_status status) {
    if (status != HDECAY_OK) {
        fprintf(stderr, "error %d: %s\n", (int)status, hdecay_error_message());
        exit(1);
    }
}

static void print_table(const hdecay_decays *decays, int parent) {
    double mass, width, ratio;
    size_t channels, count;
    const int *daughters;
    check(hdecay_mass(decays, parent, &mass));
    check(hdecay_total_width(decays, parent, &width));
    printf("%d: mass %.2f GeV, width %.4e GeV\n", parent, mass, width);

    check(hdecay_channel_count(decays, parent, &channels));
    for (size_t channel = 0; channel < channels; channel++) {
        check(hdecay_channel(decays, parent, channel, &daughters, &count));
        check(hdecay_ratio(decays, parent, daughters, count, &ratio));
        if (ratio < 0.01) continue;
        printf("  %.4f", ratio);
        for (size_t n = 0; n < count; n++) printf(" %d", daughters[n]);
        printf("\n");
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: decays FILE\n");
        return 2;
    }
    hdecay_input *input;
    hdecay_model *model;
    hdecay_decays *decays;
    check(hdecay_input_read(argv[1], &input));
    check(hdecay_model_new(input, "auto", &model));
    check(hdecay_compute(model, &decays));

    size_t count;
    check(hdecay_warning_count(decays, &count));
    for (size_t n = 0; n < count; n++) {
        const char *message;
        check(hdecay_warning(decays, n, &message));
        fprintf(stderr, "warning: %s\n", message);
    }
    const int *parents;
    check(hdecay_parents(decays, &parents, &count));
    for (size_t n = 0; n < count; n++) print_table(decays, parents[n]);

    hdecay_decays_free(decays);
    hdecay_model_free(model);
    hdecay_input_free(input);
    return 0;
}

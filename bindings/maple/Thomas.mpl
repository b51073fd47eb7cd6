# Thomas decomposition for Maple, with the commands of DifferentialThomas and AlgebraicThomas.
# SPDX-License-Identifier: LGPL-3.0-or-later
# This file has not been run in Maple. The library does all conversion that can be tested without it.

Thomas := module()
    option package;
    export Ranking, ThomasDecomposition, AlgebraicThomasDecomposition, Equations, Inequations,
        Display, Leaders, AdmissibleDerivations, ParametricDerivatives, NormalForm, ReducedForm,
        LinearCombination, PowerSeriesSolution, HilbertSeries, DimensionPolynomial,
        CountingPolynomial, SuggestUnknowns, Tools, SolIntersect, SolUnion, SolDifference,
        Complement, IntersectDecompositions, ComplementOfDecomposition, IsEmpty, IsContained,
        HaveSameSolutions, Restrict, Locate, Projection, Image, Ideal, Dimension, Comprehensive,
        Solutions, SamplePoint, CaseTree, ToNotation, VerifyDecomposition, SaveDecomposition,
        LoadDecomposition;
    local connect, start, wait, cancel, answer, free, running, neutral, originals, current,
        stems, spelled, disguise, encode, send, adopt, ask, split, relations, completed, query,
        places, about, between, inspect;

    running := 0;
    current := NULL;
    neutral := table();
    originals := {};

    connect := proc()
        local file;
        file := getenv("THOMAS_LIBRARY");
        if file = NULL then file := "libthomas.so.0" end if;
        wait := define_external('thomas_maple_wait', 'number'::integer[8], 'milliseconds'::integer[4], 'RETURN'::integer[4], 'LIB' = file);
        cancel := define_external('thomas_maple_cancel', 'number'::integer[8], 'LIB' = file);
        answer := define_external('thomas_maple_answer', 'number'::integer[8], 'RETURN'::string, 'LIB' = file);
        free := define_external('thomas_maple_free', 'number'::integer[8], 'LIB' = file);
        start := define_external('thomas_maple_start', 'request'::string, 'RETURN'::integer[8], 'LIB' = file);
    end proc;

    # The names whose indexed forms are jets; any other indexed name is a name of its own.
    stems := proc(R)
        if op(1, R) = [] then return {} end if;
        map(u -> `if`(u::function, op(0, u), u), {op(ListTools:-Flatten(op(2, R)))})
    end proc;

    # A byte of a name, as part of a plain identifier.
    spelled := proc(code)
        local c;
        if code > 127 then return sprintf("x%02X", code) end if;
        c := convert([code], 'bytes');
        `if`(StringTools:-IsAlphaNumeric(c), c, `if`(c = "]" or c = " ", "", "_"))
    end proc;

    # The library sees only neutral names, so D, gamma and the like mean nothing to it. They follow
    # the user's spelling, so that another session finds the same names in a saved file.
    disguise := proc(x)
        local text;
        if not assigned(neutral[x]) then
            text := cat("_thomas_", op(map(spelled, convert(convert(x, 'string'), 'bytes'))));
            while member(convert(text, 'symbol'), map(lhs, originals)) do text := cat(text, "_") end do;
            neutral[x] := convert(text, 'symbol');
            originals := originals union {neutral[x] = x};
        end if;
        x = neutral[x]
    end proc;

    encode := proc(input, unknowns)
        local e, heads, atoms;
        e := convert(input, 'diff');
        heads := remove(type, map2(op, 0, indets(e, 'function')), 'mathfunc') minus {'diff', 'Diff'};
        atoms := map(x -> `if`(x::indexed and member(op(0, x), unknowns), op(0, x), x), indets(e, 'name'));
        subsindets(subs(map(disguise, atoms union heads), e), 'radical',
            p -> 'Sqrt'(op(1, p))^(2*op(2, p)))
    end proc;

    # Gives the number of the call and its value. Maple can be interrupted between the waits.
    send := proc(request)
        local call, reply, extra;
        if not type(start, 'procedure') then connect() end if;
        # In case an interrupt skipped the `finally` below.
        free(running);
        running := start(sprintf("%a", request));
        try
            while wait(running, 50) = 0 do end do;
        finally
            cancel(running);
        end try;
        reply := eval(parse(answer(running)));
        if reply[1] <> 0 then
            free(running);
            error "%1", reply[2];
        end if;
        call, running := running, 0;
        for extra in reply[3 .. -1] do
            if lhs(extra) = "names" then
                map(text -> disguise(convert(text, 'symbol')), rhs(extra))
            else
                WARNING("%1", rhs(extra))
            end if
        end do;
        call, subs(originals, reply[2])
    end proc;

    # Puts a module in place of each system that the call keeps.
    adopt := proc(call, result)
        local keeper, wrap;
        # Maple unloads this when the last of the systems is garbage.
        keeper := module()
            export number;
            local ModuleUnload;
            number := call;
            ModuleUnload := proc() free(number) end proc;
        end module;
        wrap := (k, jets) -> module()
            export owner, position, unknowns;
            local ModulePrint;
            owner, position, unknowns := eval(keeper), k, {op(jets)};
            ModulePrint := () -> 'SimpleSystem'(position + 1);
        end module;
        subsindets(result, 'specfunc(anything, _system)', place -> wrap(op(place)))
    end proc;

    ask := proc(request)
        local call, result;
        call, result := send(request);
        if has(result, '_system') then return adopt(call, result) end if;
        free(call);
        result
    end proc;

    # Gives the options, the ranking and the other arguments.
    split := proc(given)
        local settings, rankings, others;
        settings, others := selectremove(type, given, 'string = anything');
        rankings, others := selectremove(type, others, 'specfunc(anything, ThomasRanking)');
        # A file's name goes as bytes, so that nothing in it is taken for syntax.
        settings := map(s -> `if`(lhs(s) = "checkpoint", lhs(s) = convert(rhs(s), 'bytes'), s), settings);
        settings, [op(rankings), current], others
    end proc;

    Ranking := proc(independent::list, unknowns::list, kind := "DegRevLex")
        local R;
        R := 'ThomasRanking'(independent, unknowns, `if`(kind::`=`, convert(rhs(kind), 'listlist'), kind));
        ask(["Ranking", [], encode([op(R)], {})]);
        current := R
    end proc;

    relations := proc(given)
        local i;
        if not type(given, {[{list, set}], [{list, set}, {list, set}]}) then
            error "expected a list of equations, and perhaps one of inequations"
        end if;
        [op(given[1]), seq(`if`(i::`<>`, i, i <> 0), i = map(op, given[2 .. -1]))]
    end proc;

    ThomasDecomposition := proc()
        local settings, rankings, given;
        settings, rankings, given := split([_passed]);
        inspect("ThomasDecomposition", settings, rankings, [relations(given)])
    end proc;

    AlgebraicThomasDecomposition := proc()
        local settings, rankings, given;
        settings, rankings, given := split([_passed]);
        if nops(given) < 2 then error "expected the equations, and the unknowns as the last list" end if;
        inspect("ThomasDecomposition", settings, ['ThomasRanking'([], given[-1])], [relations(given[1 .. -2])])
    end proc;

    completed := (given, defaults) -> [op(given), op(defaults[min(nops(given), nops(defaults)) + 1 .. -1])];

    # The system, or a list of them, may stand anywhere among the arguments.
    query := proc(command, given, defaults := [])
        local settings, rankings, systems, others, one;
        settings, rankings, others := split(given);
        systems, others := selectremove(s -> s::`module` or (s <> [] and s::list(`module`)), others);
        if systems = [] and member([], others) then return [] end if;
        if nops(systems) <> 1 then error "expected one simple system, or a list of them" end if;
        others := completed(others, defaults);
        one := s -> ask([command, settings, [s:-owner:-number, s:-position], op(encode(others, s:-unknowns))]);
        `if`(systems[1]::list, map(one, systems[1]), one(systems[1]))
    end proc;

    Equations := () -> query("Equations", [_passed]);
    Inequations := () -> query("Inequations", [_passed]);
    Display := () -> query("Display", [_passed]);
    Leaders := () -> query("Leaders", [_passed]);
    AdmissibleDerivations := () -> query("AdmissibleDerivations", [_passed]);
    ParametricDerivatives := () -> query("ParametricDerivatives", [_passed]);
    NormalForm := () -> query("NormalForm", [_passed]);
    ReducedForm := () -> query("ReducedForm", [_passed]);
    LinearCombination := () -> query("LinearCombination", [_passed]);
    PowerSeriesSolution := () -> query("PowerSeriesSolution", [_passed], [Order - 1, []]);
    SamplePoint := () -> query("SamplePoint", [_passed], [Digits]);
    HilbertSeries := () -> query("HilbertSeries", [_passed]);
    DimensionPolynomial := () -> query("DimensionPolynomial", [_passed]);
    CountingPolynomial := () -> convert(ListTools:-Flatten([query("CountingPolynomial", [_passed])]), `+`);

    places := proc(systems::{`module`, list(`module`)})
        map(s -> [s:-owner:-number, s:-position], `if`(systems::list, systems, [systems]))
    end proc;

    # A question about the solutions of the first argument, a system or a list of them.
    about := proc(command, given, defaults := [])
        local settings, rankings, others, systems, jets;
        settings, rankings, others := split(given);
        if others = [] then error "expected a list of simple systems first" end if;
        systems := others[1];
        jets := `union`(op(map(s -> s:-unknowns, `if`(systems::list, systems, [systems]))));
        others := map(e -> `if`(e::set, [op(e)], e), completed(others[2 .. -1], defaults));
        ask([command, settings, places(systems), op(encode(others, jets))])
    end proc;

    between := proc(command, given)
        local settings, rankings, others;
        settings, rankings, others := split(given);
        if nops(others) <> 2 then error "expected two lists of simple systems" end if;
        ask([command, settings, places(others[1]), places(others[2])])
    end proc;

    SolIntersect := () -> between("SolIntersect", [_passed]);
    SolUnion := () -> between("SolUnion", [_passed]);
    SolDifference := () -> between("SolDifference", [_passed]);
    IsContained := () -> between("IsContained", [_passed]);
    HaveSameSolutions := () -> between("HaveSameSolutions", [_passed]);
    IsEmpty := systems -> evalb(places(systems) = []);
    Complement := () -> about("Complement", [_passed]);
    IntersectDecompositions := () -> SolIntersect(_passed);
    ComplementOfDecomposition := () -> Complement(_passed);
    Restrict := () -> about("Restrict", [_passed]);
    Locate := () -> about("Locate", [_passed]);
    Projection := () -> about("Projection", [_passed]);
    Image := () -> about("Image", [_passed]);
    Ideal := () -> about("Ideal", [_passed]);
    Dimension := () -> about("Dimension", [_passed]);
    Comprehensive := () -> about("Comprehensive", [_passed], [[], ':-q']);
    Solutions := () -> about("Solutions", [_passed], [Digits]);
    CaseTree := () -> about("CaseTree", [_passed], ["text"]);
    ToNotation := () -> about("ToNotation", [_passed]);

    SaveDecomposition := proc(systems, file::string)
        about("SaveDecomposition", [systems, convert(file, 'bytes'), _rest]);
        NULL
    end proc;

    LoadDecomposition := proc(file::string)
        local settings, rankings, others;
        settings, rankings, others := split([_rest]);
        ask(["LoadDecomposition", settings, convert(file, 'bytes'), op(others)])
    end proc;

    VerifyDecomposition := proc(systems, sys::{list, set})
        local settings, rankings, others;
        settings, rankings, others := split([_rest]);
        if others <> [] then rankings := ['ThomasRanking'([], op(others))] end if;
        inspect("VerifyDecomposition", settings, rankings, [[op(sys)], places(systems)])
    end proc;

    # A command that needs a ranking, and no system.
    inspect := proc(command, settings, rankings, others)
        if rankings = [] then error "call Ranking first" end if;
        ask([command, settings, encode([op(rankings[1])], {}), op(encode(others, stems(rankings[1])))])
    end proc;

    SuggestUnknowns := () -> inspect("SuggestUnknowns", split([_passed]));

    Tools := module()
        export Leader, Initial, Separant;
        Leader := () -> inspect("Leader", split([_passed]));
        Initial := () -> inspect("Initial", split([_passed]));
        Separant := () -> inspect("Separant", split([_passed]));
    end module;
end module:

using Test
using Thomas
using Thomas: C, Polynomial, Ranking

const LIMITS = (timeout = 60, memory_limit = 2^31)

function failure(f)
    try
        f()
    catch error
        return error
    end
end

function cyclic(n)
    x = [Symbol(:x, i) for i in 1:n]
    window(i, k) = Expr(:call, :*, 1, (x[mod1(i + j, n)] for j in 1:k)...)
    sums = [Expr(:call, :+, (window(i, k) for i in 1:n)...) for k in 1:n-1]
    [sums; :($(window(0, n)) == 1)], x
end

"Runs `f` until a SIGINT from another process stops it, as Ctrl-C would."
function interrupted(f)
    Base.exit_on_sigint(false)
    sender = run(`sh -c "sleep 3; kill -INT $(getpid())"`; wait = false)
    error = failure(f)
    wait(sender)
    error
end

@testset "Thomas" begin
    @testset "algebraic, with a 100-digit coefficient" begin
        n = big(10)^99 + 289
        d = decompose([:(y^2 == $n * x)], [:y, :x]; LIMITS...)
        @test Set((equations(s), inequations(s)) for s in d) ==
              Set([([:(y^2 - $n * x)], [:x]), ([:y, :x], [])])
        @test Thomas.counting_polynomial(d) == :(2q - 1)
        @test Thomas.dimension(d) == 1
        @test Thomas.implies(d, Meta.parse("y^3 - $n * x * y"))
        @test_throws BoundsError d[3]
    end

    @testset "differential" begin
        d = decompose([:(u[x]^2 == 4u)], [:u]; independent = [:x], LIMITS...)
        @test Set((equations(s), inequations(s)) for s in d) ==
              Set([([:(u[x]^2 - 4u)], [:u]), ([:u], [])])
        s = d[findfirst(s -> !isempty(inequations(s)), d)]
        @test Thomas.normal_form(s, :(u[x, x])) == (numerator = 2, denominator = 1)
        series = Thomas.power_series(s, 3, [:u => 1, :(u[x]) => 2])
        @test series.polynomials[1].numerator == :(x^2 + 2x + 1)
        @test last.(Thomas.power_series(s, 1).symbols) == [:(u[x]), :u]
        @test failure(() -> Thomas.power_series(s, 2, [:u => 0])).status == :singular_point
        @test Thomas.parametric_cones(s) == [:u => []]
        @test Thomas.dimension_polynomial(s) == 1
        @test Thomas.hilbert_series(s).numerator == 1
        c = Thomas.conditions(s)[1]
        @test (Thomas.leader(c), Thomas.degree(c), Thomas.admissible(c)) == (:(u[x]), 2, [:x])
        @test Thomas.solved_form(c).numerator == :(4u)
        @test sprint(show, s) == "{u[x]^2 - 4*u == 0, u != 0}"
    end

    @testset "interrupted" begin
        @test interrupted(() -> decompose(cyclic(9)...; LIMITS...)) isa InterruptException
        a, b, c, d, e = Thomas.unknowns(Ranking([:a, :b, :c, :d, :e]))
        p, q = (a + b + c + d + e + 1)^14 + a, (a - b + 2c + 3d - e + 2)^13 + b
        @test Thomas.resultant(a - b, a - c) in (b - c, c - b)
        @test interrupted(() -> Thomas.resultant(p, q; LIMITS...)) isa InterruptException
        @test length(decompose([:(x^2 - 1)], [:x]; LIMITS...)) == 1
    end

    @testset "limits" begin
        reports = []
        error = failure() do
            decompose(cyclic(9)...; LIMITS..., timeout = 0.5, progress = (n...) -> push!(reports, n))
        end
        @test error.status == :time_limit
        @test !isempty(reports) && !isempty(Thomas.remainder(error.partial))
        @test Thomas.finished(error.partial) isa Vector
    end

    @testset "names" begin
        names = [:I, :E, :D, :gamma, :lambda, :λ, :pi]
        for name in names
            @test equations(decompose([:($name^2 + 1)], [name]; LIMITS...)[1]) == [:($name^2 + 1)]
        end
        @test equations(decompose([:(I - im)], [:I]; LIMITS...)[1]) == [:(I - im)]
        @test equations(decompose([:(x - im)], [:x]; LIMITS...)[1]) == [:(x - im)]
        d = decompose([:(D[E] == I * D)], [:D]; independent = [:E], parameters = [:I], LIMITS...)
        @test equations(d[1]) == [:(D[E] - D * I)]
    end

    @testset "the printed forms of Symbolics and Nemo" begin
        for order in ("Differential(t)(Differential(t)(u(t)))", "Differential(t, 2)(u(t))")
            d = decompose([Meta.parse("$order ~ -(1//2)*exp(2t)*u(t)")], [:(u(t))]; LIMITS...)
            @test equations(d[1]) == [:(2 * Differential(t)(Differential(t)(u(t))) + u(t) * exp(2t))]
        end
        d = decompose([Meta.parse("1//2*x^2*y - 3"), Expr(:call, -, :y, 6)], [:x, :y]; LIMITS...)
        @test equations(d[1]) == [:(x^2 - 1), :(y - 6)]
    end

    @testset "polynomials" begin
        r = Ranking([[:u], [:v]]; independent = [:x], parameters = [:a])
        u, v = Thomas.unknowns(r)
        p = (diff(u, :x)^2 * v - 1 // 2) / r(:a)
        @test r(Expr(p)) == p && r(Expr(u)) == u && hash(p + u - u) == hash(p)
        @test (Thomas.leader(p), Thomas.degree(p)) == (diff(u, :x), 2)
        @test Thomas.separant(p) == 2 * Thomas.initial(p) * Thomas.leader(p)
        @test Polynomial(r, Thomas.terms(p)...) / denominator(p) == p
        @test Polynomial(r, [:u], [1 // 2, -3], [[2], [0]]) == u^2 / 2 - 3
        @test Set(Thomas.factors(u^2 - v^2)) == Set([u - v, u + v])
        @test Thomas.pseudo_remainder(u^2, u - v) == v^2
        s = decompose([diff(u, :x) - u]; inequations = [u], LIMITS...)[1]
        @test inequations(s) == [u]
        proof = Thomas.cofactors(s, diff(u, :x, :x))
        summand(c) = c.factor * diff(equations(s)[c.equation], fill(:x, c.orders[1])...)
        @test sum(summand, proof.summands) == proof.denominator * diff(u, :x, :x) - proof.numerator
        long = foldl((sum, n) -> :($sum - u^$n), 1:20_000; init = 1)
        @test length(Thomas.terms(r(long)).coefficients) == 20_001
        GC.gc()
        @test deepcopy(u) - u == 0
    end

    @testset "rankings and files" begin
        leader(; keywords...) =
            string(Thomas.leader(Ranking([:u]; independent = [:x, :y], keywords...)(:(u[x] + u[y]))))
        @test leader() == "u[x]"
        @test leader(ranking = :deginvlex) == leader(weights = [:y => 2]) == "u[y]"
        @test leader(ranking = [0 1 0; 1 0 0]) == "u[y]"
        d = decompose([:(u - g[x])], [:u]; independent = [:x],
                      generators = [:g => [:(g[x] == g^2 + 1)]], LIMITS...)
        @test equations(d[1]) == [:(u - (g^2 + 1))]
        @test equations(decompose("unknowns: x\n2*x = 1"; LIMITS...)[1]) == [:(2x - 1)]
        d = decompose([:(y^2 - x)], [:y, :x]; reorder = true, generic_only = true, LIMITS...)
        @test Thomas.is_generic_only(d) && Thomas.has_simple_inequations(d)
        @test length(d) == 1 && Thomas.normal_form(d[1], :(y^2 - x)).numerator == 0
        @test occursin('\t', Thomas.statistics(d))
        @test C.version() >= v"0.1"
        @test C.ranking_to_string(C.ranking_new(["b", "a"], 2)) == "unknowns: b, a\n"
    end

    include("questions.jl")
    include("long_runs.jl")

    @testset "bad input" begin
        message(f) = sprint(showerror, failure(f))
        @test occursin("`z` is not declared", message(() -> decompose([:(x + z)], [:x])))
        @test occursin("inexact", message(() -> decompose([:(x - 0.1)], [:x])))
        @test occursin("x < 1", message(() -> decompose([:(x < 1)], [:x])))
        @test occursin("different rankings", message(() -> Ranking([:x])(:x) + Ranking([:y])(:y)))
        @test_throws ThomasError decompose([:x], [:x]; threads = -1)
    end
end
